package org.grampa.match.evidence;

import java.util.function.Supplier;
import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;

/** How the degrees of a pair go together, in whatever way the two sources distort them. */
final class DegreeEvidence implements Evidence {
  private final float[] logsA;
  private final float[] logsB;
  private final float[] aroundA;
  private final float[] aroundB;

  DegreeEvidence(SmallGraph a, SmallGraph b) {
    logsA = logs(a);
    logsB = logs(b);
    aroundA = around(a.rows(), logsA);
    aroundB = around(b.rows(), logsB);
  }

  /** The mean log degree of each vertex's neighbours, which needs no beliefs. */
  private static float[] around(RowBlock graph, float[] logs) {
    float[] means = graph.neighbourSums(logs);
    for (int v = 0; v < means.length; v++) {
      means[v] /= Math.max(1, graph.length(v));
    }
    return means;
  }

  private static float[] logs(SmallGraph graph) {
    float[] logs = new float[graph.vertices()];
    for (int v = 0; v < logs.length; v++) {
      logs[v] = (float) Math.log(graph.degree(v) + 0.5);
    }
    return logs;
  }

  @Override
  public String name() {
    return "degrees";
  }

  @Override
  public float[] usualWeights() {
    return new float[] {0, 0, 0, 0, 0, -1, 0, 0, 0, 0};
  }

  @Override
  public Supplier<Comparer> given(SoftMatching beliefs) {
    float centreA = mean(logsA, beliefs.rowSums());
    float centreB = mean(logsB, beliefs.columnSums());
    float shift = mean(aroundA, beliefs.rowSums()) - mean(aroundB, beliefs.columnSums());
    return () ->
        new Comparer() {
          private float x;
          private float around;

          @Override
          public void load(int vertex) {
            x = logsA[vertex] - centreA;
            around = aroundA[vertex] - shift;
          }

          @Override
          public void compare(int partner, float[] features, int at) {
            float y = logsB[partner] - centreB;
            features[at] = x;
            features[at + 1] = y;
            features[at + 2] = x * x;
            features[at + 3] = y * y;
            features[at + 4] = x * y;
            features[at + 5] = Math.abs(x - y);
            // In a subgraph, no degree is higher than in the whole.
            features[at + 6] = Math.max(0, x + centreA - logsB[partner]);
            features[at + 7] = around - aroundB[partner];
            features[at + 8] = Math.abs(features[at + 7]);
            features[at + 9] = features[at + 8] * x;
          }
        };
  }

  private static float mean(float[] values, float[] weights) {
    double sum = 0;
    double total = 1e-9;
    for (int v = 0; v < values.length; v++) {
      sum += values[v] * weights[v];
      total += weights[v];
    }
    return (float) (sum / total);
  }
}
