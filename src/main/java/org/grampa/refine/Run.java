package org.grampa.refine;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.grampa.engine.Snapshot;
import org.grampa.graph.RowBlock;

/**
 * Where one run ended.
 *
 * @param chances for each vertex of A, the chance that the run gives each of a few partners
 * @param partners its one best matching
 * @param agreement the highest {@link Agreement} near that matching, or one that is enough
 * @param convergence after each round, the share of A that is sure of a partner
 */
record Run(RowBlock chances, int[] partners, double agreement, double[] convergence)
    implements Serializable {
  Snapshot snapshot() {
    return Beliefs.store(chances)
        .with("partners", partners)
        .with("agreement", new double[] {agreement})
        .with("convergence", convergence);
  }

  static Run of(Snapshot snapshot) {
    return new Run(
        Beliefs.restore(snapshot),
        snapshot.get("partners", int[].class),
        snapshot.get("agreement", double[].class)[0],
        snapshot.get("convergence", double[].class));
  }

  /** Whether the run gives a vertex's partner at least this chance. */
  boolean sureOf(int vertex, double chance) {
    int entry = partners[vertex] < 0 ? -1 : chances.find(vertex, partners[vertex]);
    return entry >= 0 && chances.value(entry) >= chance;
  }

  int sure(double chance) {
    return (int) IntStream.range(0, partners.length).filter(v -> sureOf(v, chance)).count();
  }
}
