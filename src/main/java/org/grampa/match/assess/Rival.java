package org.grampa.match.assess;

import java.util.List;
import java.util.Optional;
import org.grampa.engine.Blocks;
import org.grampa.graph.Hashing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.run.Run;
import org.grampa.match.run.Runner;

/**
 * A second solution that shares few pairs with the first, and is nearly as good. A nervous system
 * has one in its mirror image. Repeats of one run all stay on their side, so they can't show it.
 *
 * @param share the probability that the rival is the true one
 */
public record Rival(Run run, double share) {
  /** A rival has at least this share of the first solution's agreement. */
  private static final double NEAR = 0.88;

  /** A solution that shares more of its pairs with the first is the same one. */
  private static final double MOST_SHARED = 0.6;

  /** The share of that agreement from which a trial is followed up. */
  private static final double WORTH_FINISHING = 0.7;

  /** The trial gets as many rounds as the first solution took, and at least these. */
  private static final int FEWEST_ROUNDS = 20;

  /** A real mirror image has beaten the truth, so agreement alone never rules a rival out. */
  private static final double LEAST_SHARE = 0.2;

  /** The log odds that one more common edge at a seed adds. Such edges are not independent. */
  private static final double NATS_PER_EDGE = 0.25;

  /** One run is too sure, and where there are two solutions there may be a third. */
  private static final float TRUSTED = 0.75f;

  /** The probabilities of the pairs, if the rival is the true solution. */
  public Blocks<RowBlock> chances() {
    return run.chances().map((i, rows) -> Beliefs.sum(List.of(rows), TRUSTED));
  }

  /**
   * The run that looks for one: from the anchors that the solution refused, and without its pairs.
   */
  static RunPlan plan(MatchProblem problem, List<Attempt> attempts, Run best) {
    BlockMatching start = Decoy.refused(problem.a(), attempts, best.partners());
    return RunPlan.plain(problem, "rival", start, Hashing.mix(problem.job().seed(), 1))
        .forbidding(best.partners())
        .onTrial(WORTH_FINISHING * best.agreement())
        .within(Math.max(FEWEST_ROUNDS, best.convergence().length));
  }

  /**
   * The rival, if there is one. The run that looked for it is repeated with all pairs allowed,
   * since some vertices lie on the mirror's axis. It must stay apart, and be beyond chance by
   * itself.
   */
  static Optional<Rival> of(Runner runner, Run best, Run trial) {
    MatchProblem problem = runner.problem();
    double regrowth =
        trial.agreement() <= WORTH_FINISHING * best.agreement()
            ? 0
            : Significance.ofRegrowth(runner, "rival-regrowth", trial.partners());
    if (regrowth < Verdict.WEAK_FROM) {
      return Optional.empty();
    }
    Run run =
        runner
            .run(
                List.of(
                    RunPlan.plain(problem, "rival-free", trial.partners(), problem.job().seed())))
            .get(0);
    double ratio = run.agreement() / best.agreement();
    int same = run.partners().and(best.partners()).matched();
    if (ratio < NEAR || same > MOST_SHARED * run.partners().matched()) {
      return Optional.empty();
    }
    // A trial that joins halves of two solutions regrows poorly until it is freed.
    if (regrowth < Verdict.MATCH_FROM
        && Significance.ofRegrowth(runner, "rival-free-regrowth", run.partners())
            < Verdict.MATCH_FROM) {
      return Optional.empty();
    }
    double gain = ratio <= 1 ? ratio - 1 : Math.max(0, ratio - Attempt.CLEARLY_BETTER);
    double byAgreement = Math.min(1 - LEAST_SHARE, 0.5 + (0.5 - LEAST_SHARE) * gain / (1 - NEAR));
    double odds =
        byAgreement
            / (1 - byAgreement)
            * Math.exp(NATS_PER_EDGE * (edgesAtSeeds(problem, run) - edgesAtSeeds(problem, best)));
    return Optional.of(new Rival(run, 1 - 1 / (1 + odds)));
  }

  /** The seeds are in both solutions, but their neighbours follow them only in the true one. */
  private static double edgesAtSeeds(MatchProblem problem, Run run) {
    return run.overlap().over(problem.known(), (inA, inB, common) -> common);
  }
}
