package org.grampa.match.propagate;

import org.grampa.assign.GreedyMatching;
import org.grampa.engine.Shared;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.Score;

/**
 * Matches the vertices that a matching left free, from their matched neighbours. A pass costs one
 * round of scoring for the free rows.
 */
public final class Completion {
  /** Each pass reaches one hop further, and settles most of a hub's leaves. */
  private static final int MOST_PASSES = 8;

  private Completion() {}

  /** Adds the pairs of free vertices that score above 0. The others stay unmatched. */
  public static int[] complete(MatchProblem problem, int[] start, RunSettings settings) {
    int verticesOfB = problem.b().vertices();
    Score score = Score.initial(problem.a(), problem.b());
    int[] partners = start;
    int free = problem.matchable() - new Matching(partners).matched();
    for (int pass = 0; pass < MOST_PASSES && free > 0; pass++) {
      RunSettings rest = new RunSettings(settings.seed() + pass, 0, partners, settings.forbidden());
      Beliefs beliefs = Beliefs.of(Beliefs.matrix(partners, 1), verticesOfB);
      try (CandidateGenerator generator =
              new CandidateGenerator(problem, Matching.invert(partners, verticesOfB));
          Shared<Round> round =
              problem
                  .job()
                  .engine()
                  .share(
                      generator.round(pass, rest, score, beliefs).with(Round.Cutoff.PLAUSIBLE))) {
        RowBlock scores = RowBlock.join(generator.candidates(round).collect());
        partners = GreedyMatching.of(scores, partners, verticesOfB);
      }
      int before = free;
      free = problem.matchable() - new Matching(partners).matched();
      if (before - free <= partners.length / 10_000) {
        break;
      }
    }
    return partners;
  }
}
