package org.grampa.match.start;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.grampa.engine.Blocks;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Graph;
import org.grampa.graph.Routing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.Slices;
import org.grampa.linalg.Kernels;
import org.grampa.linalg.Standardisation;
import org.grampa.linalg.Standardisation.Moments;

/**
 * The matrix whose spectrum embeds a graph: W under a {@link Standardisation}. W has 1 for an edge,
 * or a positive function of its weight's rank. For a directed graph it is the Hermitian matrix W +
 * iK, where K is W signed by direction, and vectors have a real and an imaginary plane. A bipartite
 * graph is centred like any other.
 *
 * @param matrix the graph's pattern, with W as weights and K as back weights
 * @param means the mean strength on each side. A strength is a row sum of W
 * @param samples the strengths of each side's first vertices, which are a random sample because
 *     vertices are numbered at random
 */
record ProbeOperator(
    Graph matrix, double[] means, float[][] samples, Standardisation form, int planes) {
  private static final int SAMPLE = 50_000;

  /** Weights become log-normal with this deviation: varied, but with no edge that dominates. */
  private static final double WEIGHT_SPREAD = 0.6;

  /** Plain loops finish all steps on a smaller block before the vector ones are compiled. */
  private static final int FEWEST_VECTOR_ENTRIES = 1 << 16;

  private record Sums(double[] means, float[][] samples, Moments moments) implements Serializable {}

  static ProbeOperator of(Graph graph) {
    EdgeKinds kinds = EdgeKinds.of(graph);
    Shape shape = graph.shape();
    Blocks<RowBlock> rows = graph.rows().map((index, block) -> values(block, kinds)).keep();
    List<Sums> sums = rows.map((index, block) -> sums(block, shape)).collect();
    double[] means = new double[2];
    Arrays.setAll(means, side -> sums.stream().mapToDouble(each -> each.means[side]).sum());
    float[][] samples = new float[2][];
    Arrays.setAll(
        samples, side -> Slices.join(sums.stream().map(each -> each.samples[side]).toList()));
    int n = graph.vertices();
    return new ProbeOperator(
        graph.with(graph.ranges(), rows),
        means,
        samples,
        Standardisation.none(n, n, 1, 0).fit(sums.stream().map(Sums::moments).toList()),
        kinds.directed() ? 2 : 1);
  }

  private static RowBlock values(RowBlock rows, EdgeKinds kinds) {
    if (kinds.plain()) {
      return rows;
    }
    float[] byKind = new float[kinds.count()];
    for (int kind = 0; kind < byKind.length; kind++) {
      byKind[kind] = (float) Math.exp(WEIGHT_SPREAD * kinds.score(kind));
    }
    byte[] kind = kinds.classify(rows);
    float[] real = new float[kind.length];
    float[] imaginary = kinds.directed() ? new float[kind.length] : null;
    for (int e = 0; e < kind.length; e++) {
      real[e] = byKind[kind[e]];
      if (imaginary != null) {
        imaginary[e] = real[e] * kinds.flow(kind[e]);
      }
    }
    return new RowBlock(rows.firstRow(), rows.offsets(), rows.columns(), null, real, imaginary);
  }

  static float strength(RowBlock rows, int r) {
    float strength = 0;
    for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
      strength += rows.value(e);
    }
    return strength;
  }

  private static Sums sums(RowBlock rows, Shape shape) {
    int[] starts = {0, shape.leftVertices(), shape.vertices()};
    double[] means = new double[2];
    float[][] samples = new float[2][];
    for (int side = 0; side < 2; side++) {
      int from = Math.max(starts[side], rows.firstRow());
      int to = Math.min(starts[side + 1], rows.firstRow() + rows.rows());
      samples[side] = new float[Math.max(0, Math.min(to - from, SAMPLE - (from - starts[side])))];
      for (int v = from; v < to; v++) {
        float strength = strength(rows, v - rows.firstRow());
        means[side] += strength / (double) (starts[side + 1] - starts[side]);
        if (v - from < samples[side].length) {
          samples[side][v - from] = strength;
        }
      }
    }
    Moments real = Moments.of(rows);
    float[] imaginary = rows.backWeights();
    // K is skew, so it adds to the variance and not to the mean.
    double squares = imaginary == null ? 0 : Moments.of(skew(rows, imaginary)).squares();
    return new Sums(means, samples, new Moments(real.sum(), real.squares() + squares));
  }

  private static RowBlock skew(RowBlock rows, float[] imaginary) {
    return new RowBlock(rows.firstRow(), rows.offsets(), rows.columns(), imaginary);
  }

  /** The product with x, for a matrix that {@code routing} was built on. */
  static Blocks<float[]> multiply(Routing routing, Blocks<float[]> x, int width, boolean rounded) {
    if (rounded) {
      return routing
          .gather(x.map((i, own) -> RoundedLanes.pack(own)), width / Probes.COUNT)
          .map(
              (i, in) ->
                  hermitian(
                      in.rows(), width, part -> RoundedLanes.multiply(part, in.values(), width)));
    }
    return routing
        .gather(x, width)
        .map((i, in) -> hermitian(in.rows(), width, part -> multiply(part, in.values(), width)));
  }

  private static float[] multiply(RowBlock rows, float[] x, int width) {
    float[] product = new float[rows.rows() * width];
    Kernels kernels = rows.columns().length < FEWEST_VECTOR_ENTRIES ? Kernels.PLAIN : Kernels.BEST;
    kernels.multiply(rows, x, width, product);
    return product;
  }

  /** A block of (W + iK)·x, where a row of x holds its real lanes and then its imaginary ones. */
  private static float[] hermitian(RowBlock rows, int width, Function<RowBlock, float[]> timesX) {
    float[] product = timesX.apply(rows);
    float[] imaginary = rows.backWeights();
    if (imaginary != null) {
      float[] skewProduct = timesX.apply(skew(rows, imaginary));
      int half = width / 2;
      for (int at = 0; at < product.length; at++) {
        product[at] += at % width < half ? -skewProduct[at + half] : skewProduct[at - half];
      }
    }
    return product;
  }
}
