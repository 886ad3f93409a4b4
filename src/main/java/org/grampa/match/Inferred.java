package org.grampa.match;

import java.util.Arrays;
import java.util.function.Supplier;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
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
    Matching matching,
    Overlap overlap,
    Assessment assessment,
    Supplier<RowBlock> chances,
    int[] contradictedSeeds,
    Findings findings,
    Supplier<Explanation> explanation,
    Ensemble ensemble) {

  /** The same conclusions for the user's graphs, when those were exchanged for the inference. */
  Inferred swappedBack(Graph a, Graph b) {
    int[] partners = matching.partners();
    Matching inverted = matching.inverted(a.vertices());
    return new Inferred(
        inverted,
        Overlap.of(a, b, inverted.partners()),
        assessment,
        () -> chances.get().transposed(a.vertices()),
        Arrays.stream(contradictedSeeds).map(v -> partners[v]).sorted().toArray(),
        findings.swapped(),
        () -> explanation.get().renamed(partners),
        ensemble);
  }
}
