package org.grampa.match;

import java.util.Arrays;
import java.util.function.Supplier;
import org.grampa.engine.Blocks;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Overlap;
import org.grampa.graph.pair.Transposition;
import org.grampa.match.assess.Assessment;
import org.grampa.match.assess.Ensemble;
import org.grampa.match.fit.Explanation;

/**
 * What an {@link Inference} concludes. What few users ask for is computed when they do.
 *
 * @param chances the probability of every pair that has any
 * @param contradictedSeeds vertices of A whose seed the structure speaks against
 */
record Inferred(
    BlockMatching matching,
    Overlap overlap,
    Assessment assessment,
    Supplier<Blocks<RowBlock>> chances,
    int[] contradictedSeeds,
    Findings findings,
    Supplier<Explanation> explanation,
    Ensemble ensemble) {

  /** The same conclusions for the user's graphs, when those were exchanged for the inference. */
  Inferred swappedBack(Graph a, Graph b) {
    BlockMatching inverted = moved(matching, b).inverted(a.ranges()).keep();
    return new Inferred(
        inverted,
        Overlap.of(a, b, inverted),
        assessment,
        () -> Transposition.of(moved(chances.get(), b), a.ranges()),
        Arrays.stream(matching.partnersOf(contradictedSeeds)).sorted().toArray(),
        findings.swapped(),
        () -> explanation.get().renamed(matching.collect().partners()),
        ensemble);
  }

  /** The same on the engine and in the blocks of some graphs. A small pair's may lie elsewhere. */
  Inferred on(Graph a, Graph b) {
    if (lieIn(a)) {
      return this;
    }
    BlockMatching moved = moved(matching, a).keep();
    return new Inferred(
        moved,
        Overlap.of(a, b, moved),
        assessment,
        () -> moved(chances.get(), a),
        contradictedSeeds,
        findings,
        explanation,
        ensemble);
  }

  private boolean lieIn(Graph graph) {
    return matching.blocks().engine().equals(graph.engine())
        && matching.ranges().sameAs(graph.ranges());
  }

  private BlockMatching moved(BlockMatching pairs, Graph graph) {
    return lieIn(graph) ? pairs : BlockMatching.of(graph, pairs.collect());
  }

  private Blocks<RowBlock> moved(Blocks<RowBlock> rows, Graph graph) {
    return lieIn(graph) ? rows : graph.distribute(rows);
  }
}
