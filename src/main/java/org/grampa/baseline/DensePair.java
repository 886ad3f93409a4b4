package org.grampa.baseline;

import java.util.List;
import org.grampa.engine.Engine;
import org.grampa.engine.LocalEngine;
import org.grampa.engine.Progress;
import org.grampa.graph.Graph;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.pair.Overlap;

/** Two graphs to match, whole and in memory. */
record DensePair(SmallGraph a, SmallGraph b, Progress progress) {
  /** The matching with the least ‖A − B^π‖², which settles the signs of eigenvectors. */
  int[] best(List<int[]> matchings) {
    Engine inline = new LocalEngine(1);
    Graph first = a.on(inline, 1);
    Graph second = b.on(inline, 1);
    int[] best = matchings.get(0);
    double bestProduct = Double.NEGATIVE_INFINITY;
    for (int[] partners : matchings) {
      double product = Overlap.of(first, second, partners).product();
      if (product > bestProduct) {
        best = partners;
        bestProduct = product;
      }
    }
    return best;
  }
}
