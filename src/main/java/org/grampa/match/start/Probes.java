package org.grampa.match.start;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.grampa.graph.Shape;

/**
 * The start vectors that replace GRAMPA's all-ones vector. Each is √strength times a Gaussian bump
 * in log(strength / mean), so each is concentrated on the vertices in one range of strengths. A
 * bipartite graph gives half of them to each side.
 *
 * @param centres where each probe's bump lies; the same for both graphs
 */
record Probes(double[] centres, double[] widths) implements Serializable {
  /** One 256-bit vector of floats. */
  static final int COUNT = 8;

  /** The bumps span these quantiles, which leaves out a few stray extremes. */
  private static final double LOWEST = 0.002;

  private static final double HIGHEST = 0.999;

  static Probes of(ProbeOperator a, ProbeOperator b) {
    int sides = a.matrix().shape().bipartite() ? 2 : 1;
    int each = COUNT / sides;
    double[] centres = new double[COUNT];
    double[] widths = new double[COUNT];
    for (int side = 0; side < sides; side++) {
      double[] first = sample(a, side);
      double[] second = sample(b, side);
      double[] both = Arrays.copyOf(first, first.length + second.length + 1);
      System.arraycopy(second, 0, both, first.length, second.length);
      Arrays.sort(both);
      double low = both[(int) (LOWEST * both.length)];
      double spacing = (both[(int) (HIGHEST * both.length)] - low) / (each - 1);
      for (int p = 0; p < each; p++) {
        centres[side * each + p] = low + p * spacing;
        widths[side * each + p] = Math.max(spacing, 1e-4);
      }
    }
    return new Probes(centres, widths);
  }

  /** The positions of a sample of a side's vertices. */
  private static double[] sample(ProbeOperator operator, int side) {
    float[] strengths = operator.samples()[side];
    return IntStream.range(0, strengths.length)
        .filter(v -> strengths[v] > 0)
        .mapToDouble(v -> Math.log(strengths[v] / operator.means()[side]))
        .toArray();
  }

  /** Writes one vertex's value in each probe. */
  void evaluate(float strength, double mean, Shape shape, int vertex, float[] out, int at) {
    int each = shape.bipartite() ? COUNT / 2 : COUNT;
    int first = shape.side(vertex) * each;
    double position = Math.log(strength / mean);
    for (int p = first; strength > 0 && p < first + each; p++) {
      double z = (position - centres[p]) / widths[p];
      out[at + p] = (float) (Math.sqrt(strength) * Math.exp(-z * z / 2));
    }
  }
}
