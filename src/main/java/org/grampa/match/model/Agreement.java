package org.grampa.match.model;

import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Graph;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Overlap;

/**
 * How well two graphs agree under a matching, from 0 to 1: the share of the smaller graph's edges
 * that are common. With weights, half of it is how well the common edges' ranks correlate, since
 * complete graphs have every edge in common under any matching.
 */
public final class Agreement {
  private Agreement() {}

  public static double of(Graph a, Graph b, BlockMatching partners) {
    return of(a, b, partners, Overlap.of(a, b, partners).totals());
  }

  public static double of(Graph a, Graph b, BlockMatching partners, Overlap overlap) {
    double share = overlap.commonEdges() / (double) Math.max(1, Math.min(a.edges(), b.edges()));
    if (!a.shape().weighted()) {
      return Math.min(1, share);
    }
    Graph first = scored(a);
    Graph second = scored(b);
    double most = Math.min(squares(first), squares(second));
    double correlation =
        most > 0 ? Overlap.of(first, second, partners).totals().product() / most : share;
    return Math.max(0, Math.min(1, (share + correlation) / 2));
  }

  /** The agreement expected of random graphs with these degrees, paired as they are here. */
  public static double byChance(Graph a, Graph b, Overlap overlap) {
    Shape shape = a.shape();
    Ranges ranges = a.ranges();
    // No vertex has two edges to another, which caps what hubs contribute among themselves.
    double capA = shape.bipartite() ? a.entries() : Math.sqrt((double) a.entries());
    double capB = shape.bipartite() ? b.entries() : Math.sqrt((double) b.entries());
    double[] products =
        overlap
            .pairs()
            .sums(
                (i, pairs) -> {
                  double[] bySide = new double[2];
                  for (int r = 0; r < pairs.inA().length; r++) {
                    bySide[shape.side(ranges.start(i) + r)] +=
                        Math.min(pairs.inA()[r], capA) * Math.min(pairs.inB()[r], capB);
                  }
                  return bySide;
                });
    double ends = shape.bipartite() ? 8 * products[0] * products[1] : products[0] * products[0];
    double common = ends / Math.max(1, a.entries()) / Math.max(1, b.entries());
    double share = Math.min(1, common / Math.max(1, Math.min(a.entries(), b.entries())));
    return shape.weighted() ? share / 2 : share;
  }

  /** The share of their edges that matched vertices have in common, over both graphs. */
  public static double keep(BlockMatching partners, Overlap overlap) {
    double common = overlap.over(partners, (inA, inB, both) -> 2.0 * both);
    return Math.min(1, common / Math.max(1, overlap.over(partners, (inA, inB, both) -> inA + inB)));
  }

  /** The graph with the normal scores of its weights in their place. */
  private static Graph scored(Graph graph) {
    EdgeKinds kinds = EdgeKinds.of(graph);
    return graph.with(graph.ranges(), graph.rows().map((i, rows) -> scored(rows, kinds)));
  }

  private static RowBlock scored(RowBlock rows, EdgeKinds kinds) {
    byte[] kind = kinds.classify(rows);
    float[] scores = new float[kind.length];
    for (int e = 0; e < scores.length; e++) {
      scores[e] = kinds.score(kind[e]);
    }
    return new RowBlock(rows.firstRow(), rows.offsets(), rows.columns(), scores);
  }

  private static double squares(Graph graph) {
    return graph
        .rows()
        .sum(
            (i, rows) -> {
              double sum = 0;
              for (int e = 0; e < rows.columns().length; e++) {
                sum += rows.value(e) * rows.value(e);
              }
              return sum;
            });
  }
}
