package org.grampa.match.model;

import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Overlap;

/**
 * How well two graphs agree under a matching, from 0 to 1: the share of the smaller graph's edges
 * that are common. With weights, half of it is how well the common edges' ranks correlate, since
 * complete graphs have every edge in common under any matching.
 */
public final class Agreement {
  private Agreement() {}

  public static double of(Graph a, Graph b, int[] partners) {
    return of(a, b, partners, Overlap.of(a, b, partners));
  }

  public static double of(Graph a, Graph b, int[] partners, Overlap overlap) {
    double share = overlap.commonEdges() / (double) Math.max(1, Math.min(a.edges(), b.edges()));
    if (!a.shape().weighted()) {
      return Math.min(1, share);
    }
    Graph first = scored(a);
    Graph second = scored(b);
    double most = Math.min(squares(first), squares(second));
    double correlation = most > 0 ? Overlap.of(first, second, partners).product() / most : share;
    return Math.max(0, Math.min(1, (share + correlation) / 2));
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
        .map(
            (i, rows) -> {
              double sum = 0;
              for (int e = 0; e < rows.columns().length; e++) {
                sum += rows.value(e) * rows.value(e);
              }
              return sum;
            })
        .collect()
        .stream()
        .mapToDouble(Double::doubleValue)
        .sum();
  }
}
