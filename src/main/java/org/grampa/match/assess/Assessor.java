package org.grampa.match.assess;

import java.util.List;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.run.Run;
import org.grampa.match.run.Runner;

/** Judges the matching of a method that gives no confidence, without a truth file. */
public final class Assessor {
  /** The unrelated real networks that were tried never agreed this much. */
  private static final double HIGH_AGREEMENT = 0.75;

  /** With these a decoy already outdoes what the other methods reach on unrelated graphs. */
  private static final int DECOY_ROUNDS = 12;

  private Assessor() {}

  public static Assessment of(Graph a, Graph b, Matching matching, Overlap overlap) {
    BlockMatching partners = BlockMatching.of(a, matching);
    double agreement = Agreement.of(a, b, partners, overlap);
    ChanceAgreement chance = new ChanceAgreement(a, b, Agreement.byChance(a, b, overlap));
    Run decoy = null;
    if (chance.needsDecoy(agreement, agreement >= HIGH_AGREEMENT)) {
      Runner runner = Runner.of(MatchProblem.of(Job.quiet(a.engine(), 0), a, b, Hints.NONE));
      BlockMatching found = BlockMatching.of(runner.problem().a(), matching);
      decoy = runner.run(List.of(Decoy.plan(runner.problem(), found, 0, DECOY_ROUNDS))).get(0);
    }
    double reached = chance.given(decoy);
    Verdict verdict =
        Verdict.of(Significance.ofAgreement(a, b, agreement, reached), agreement == 1);
    return new Assessment(verdict, agreement, reached, null, Agreement.keep(partners, overlap));
  }
}
