package org.grampa.match.start;

import java.io.Serializable;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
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
 * @param strengths the row sums of W
 */
record ProbeOperator(Graph matrix, float[] strengths, Standardisation form, int planes) {
  /** Weights become log-normal with this deviation: varied, but with no edge that dominates. */
  private static final double WEIGHT_SPREAD = 0.6;

  /** Plain loops finish all steps on a smaller block before the vector ones are compiled. */
  private static final int FEWEST_VECTOR_ENTRIES = 1 << 16;

  private record Sums(float[] strengths, Moments moments) implements Serializable {}

  static ProbeOperator of(Graph graph) {
    EdgeKinds kinds = EdgeKinds.of(graph);
    Blocks<RowBlock> rows = graph.rows().map((index, block) -> values(block, kinds));
    List<Sums> sums = rows.map((index, block) -> sums(block)).collect();
    int n = graph.vertices();
    return new ProbeOperator(
        graph.with(graph.ranges(), rows.keep()),
        Slices.join(sums.stream().map(Sums::strengths).toList()),
        Standardisation.none(n, n, 1, 0).fit(sums.stream().map(Sums::moments).toList()),
        kinds.directed() ? 2 : 1);
  }

  /** The same operator, with its matrix in other blocks. */
  ProbeOperator on(Graph blocks) {
    return new ProbeOperator(blocks, strengths, form, planes);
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

  private static Sums sums(RowBlock rows) {
    float[] strengths = new float[rows.rows()];
    for (int r = 0; r < strengths.length; r++) {
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        strengths[r] += rows.value(e);
      }
    }
    Moments real = Moments.of(rows);
    float[] imaginary = rows.backWeights();
    // K is skew, so it adds to the variance and not to the mean.
    double squares = imaginary == null ? 0 : Moments.of(skew(rows, imaginary)).squares();
    return new Sums(strengths, new Moments(real.sum(), real.squares() + squares));
  }

  private static RowBlock skew(RowBlock rows, float[] imaginary) {
    return new RowBlock(rows.firstRow(), rows.offsets(), rows.columns(), imaginary);
  }

  /** A block of (W + iK)·x, where a row of x holds its real lanes and then its imaginary ones. */
  static float[] multiply(RowBlock rows, float[] x, int width) {
    float[] product = new float[rows.rows() * width];
    Kernels kernels = rows.columns().length < FEWEST_VECTOR_ENTRIES ? Kernels.PLAIN : Kernels.BEST;
    kernels.multiply(rows, x, width, product);
    float[] imaginary = rows.backWeights();
    if (imaginary != null) {
      float[] skewProduct = new float[product.length];
      kernels.multiply(skew(rows, imaginary), x, width, skewProduct);
      int half = width / 2;
      for (int at = 0; at < product.length; at++) {
        product[at] += at % width < half ? -skewProduct[at + half] : skewProduct[at - half];
      }
    }
    return product;
  }
}
