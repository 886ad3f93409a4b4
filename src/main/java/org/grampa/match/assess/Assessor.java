package org.grampa.match.assess;

import java.util.List;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.run.Run;
import org.grampa.match.run.Runner;

/** Judges a matching without a truth file. */
public final class Assessor {
  /** The unrelated real networks that were tried never agreed this much. */
  private static final double HIGH_AGREEMENT = 0.75;

  /** With these a decoy already outdoes what the other methods reach on unrelated graphs. */
  private static final int DECOY_ROUNDS = 12;

  private Assessor() {}

  /** Judges the matching of a method that gives no confidence. */
  public static Assessment of(Graph a, Graph b, Matching matching, Overlap overlap) {
    int[] partners = matching.partners();
    double agreement = Agreement.of(a, b, partners, overlap);
    MatchProblem problem = MatchProblem.of(Job.quiet(a.engine(), 0), a, b, Hints.NONE);
    Run decoy = null;
    if (ChanceAgreement.needsDecoy(problem, partners, agreement, agreement >= HIGH_AGREEMENT)) {
      try (Runner runner = Runner.of(problem)) {
        decoy = runner.run(List.of(Decoy.plan(problem, partners, 0, DECOY_ROUNDS))).get(0);
      }
    }
    double chance = ChanceAgreement.of(problem, partners, decoy);
    Verdict verdict = Verdict.of(Significance.ofAgreement(a, b, agreement, chance), agreement == 1);
    return new Assessment(verdict, agreement, chance, null, keep(a, b, partners, overlap));
  }

  /** The share of their edges that matched vertices have in common, over both graphs. */
  public static double keep(Graph a, Graph b, int[] partners, Overlap overlap) {
    double common = 0;
    int[] inA = a.collectDegrees();
    int[] inB = b.collectDegrees();
    int[] agree = overlap.collectCommon();
    double all = 0;
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] != Matching.NONE) {
        common += 2.0 * agree[i];
        all += inA[i] + inB[partners[i]];
      }
    }
    return Math.min(1, common / Math.max(1, all));
  }
}
