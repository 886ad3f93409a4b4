package org.grampa.match.propagate;

import org.grampa.assign.GreedyMatching;
import org.grampa.engine.Blocks;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.model.RunSettings;

/**
 * Matches the vertices that a matching left free, from their matched neighbours. A pass costs one
 * round of scoring for the free rows.
 */
public final class Completion {
  /** Each pass reaches one hop further, and settles most of a hub's leaves. */
  private static final int MOST_PASSES = 8;

  private Completion() {}

  /** Adds the pairs of free vertices that score above 0. The others stay unmatched. */
  public static int[] complete(LocalProblem problem, int[] start, RunSettings settings) {
    int verticesOfB = problem.b().vertices();
    int matchable = problem.whole().matchable();
    int[] partners = start;
    int free = matchable - new Matching(partners).matched();
    for (int pass = 0; pass < MOST_PASSES && free > 0; pass++) {
      RunSettings rest = new RunSettings(settings.seed() + pass, 0, partners, settings.forbidden());
      Blocks<RowBlock> scores =
          new CandidateGenerator(problem, Matching.invert(partners, verticesOfB))
              .against(partners, pass, rest, Cutoff.PLAUSIBLE);
      partners = GreedyMatching.of(RowBlock.join(scores.collect()), partners, verticesOfB);
      int before = free;
      free = matchable - new Matching(partners).matched();
      if (before - free <= partners.length / 10_000) {
        break;
      }
    }
    return partners;
  }
}
