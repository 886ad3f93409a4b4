package org.grampa.match.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Engine;
import org.grampa.linalg.SymmetricEigen;
import org.grampa.match.start.ProbeVectors.Bases;

/**
 * GRAMPA's similarity, summed over the probes, as inner products of embeddings. The kernel 1 / ((s
 * − t)² + η²) is positive definite; factoring it on the Ritz values of both graphs together puts
 * their vertices in one space. Each probe costs one eigendecomposition of twice the steps, and each
 * vertex one multiplication a step and dimension.
 */
final class SpectralEmbedding {
  private static final double ETA = 0.3;

  /**
   * The bulk of a standardised spectrum ends here; beyond it, noise moves a value in proportion.
   */
  private static final double BULK = 2;

  /** Directions of the kernel under this share of the largest carry only noise. */
  private static final double LEAST_EIGENVALUE = 0.01;

  /** By lane: for each dimension, its coefficient on each Lanczos step of A and then of B. */
  private final List<List<double[]>> coefficients;

  private final Bases[] graphs;

  /** The engine must share the caller's memory. */
  SpectralEmbedding(Engine threads, Bases a, Bases b) {
    graphs = new Bases[] {a, b};
    coefficients =
        threads
            .generate(
                Probes.COUNT,
                lane -> factor(new SymmetricEigen[] {a.ritzPairs()[lane], b.ritzPairs()[lane]}))
            .collect();
  }

  private static List<double[]> factor(SymmetricEigen[] ritz) {
    int steps = ritz[0].size();
    int size = 2 * steps;
    double[] positions = new double[size];
    Arrays.setAll(positions, s -> compress(ritz[s / steps].values()[s % steps]));
    double[] kernel = new double[size * size];
    for (int cell = 0; cell < kernel.length; cell++) {
      double gap = positions[cell / size] - positions[cell % size];
      kernel[cell] = 1 / (gap * gap + ETA * ETA);
    }
    SymmetricEigen factors = SymmetricEigen.of(kernel, size);
    double largest = Arrays.stream(factors.values()).max().orElse(0);
    List<double[]> dimensions = new ArrayList<>();
    for (int d = 0; d < size; d++) {
      if (factors.values()[d] >= LEAST_EIGENVALUE * largest) {
        double[] bySteps = new double[size];
        for (int s = 0; s < size; s++) {
          SymmetricEigen own = ritz[s / steps];
          double weight =
              Math.sqrt(factors.values()[d])
                  * factors.component(d, s)
                  * own.component(s % steps, 0);
          for (int k = 0; k < steps; k++) {
            bySteps[s / steps * steps + k] += weight * own.component(s % steps, k);
          }
        }
        dimensions.add(bySteps);
      }
    }
    return dimensions;
  }

  /** Compresses the axis beyond the bulk, which widens η there in proportion to the value. */
  private static double compress(double value) {
    double size = Math.abs(value);
    return size <= BULK ? value : Math.copySign(BULK * (1 + Math.log(size / BULK)), value);
  }

  /** The unit-length embeddings of graph 0 (A) or 1 (B), for the vertices its bases hold. */
  Embedding of(int graph, int[] vertices) {
    Bases bases = graphs[graph];
    int steps = bases.bases().length;
    int columns = bases.planes() * Probes.COUNT;
    int width = bases.planes() * coefficients.stream().mapToInt(List::size).sum();
    int count = vertices.length;
    float[] values = new float[count * width];
    float[][] byStep = new float[steps][count];
    float[] dimension = new float[count];
    float[] squares = new float[count];
    int at = 0;
    for (int column = 0; column < columns; column++) {
      for (int k = 0; k < steps; k++) {
        copyStrided(bases.bases()[k], column, columns, byStep[k]);
      }
      for (double[] bySteps : coefficients.get(column % Probes.COUNT)) {
        Arrays.fill(dimension, 0);
        for (int k = 0; k < steps; k++) {
          addScaled((float) bySteps[graph * steps + k], byStep[k], dimension);
        }
        for (int v = 0; v < count; v++) {
          values[v * width + at] = dimension[v];
          squares[v] += dimension[v] * dimension[v];
        }
        at++;
      }
    }
    for (int v = 0; v < count; v++) {
      float scale = squares[v] > 0 ? (float) (1 / Math.sqrt(squares[v])) : 0;
      for (int d = v * width; d < (v + 1) * width; d++) {
        values[d] *= scale;
      }
    }
    return new Embedding(vertices, width, values);
  }

  private static void copyStrided(float[] from, int first, int stride, float[] to) {
    for (int v = 0; v < to.length; v++) {
      to[v] = from[first + v * stride];
    }
  }

  private static void addScaled(float factor, float[] from, float[] to) {
    for (int v = 0; v < to.length; v++) {
      to[v] += factor * from[v];
    }
  }
}
