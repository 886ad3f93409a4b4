package org.grampa.match;

import java.util.Comparator;
import java.util.List;
import org.grampa.graph.Hashing;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.match.assess.Ensemble;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.part.Settlement;
import org.grampa.match.run.Run;
import org.grampa.match.run.Runner;

/**
 * Grows a large pair's runs again from the pairs that they agree on. Among many triangles a wrong
 * anchor grows a wrong patch, which then stands in the way. Two runs seldom grow the same one, so
 * each restart lets the true matching move into those patches.
 */
final class Restarts {
  private static final int MOST = 4;

  /** Enough to cross a patch. More rounds would mostly grow new ones. */
  private static final int ROUNDS = 12;

  /** Restarts go on while each multiplies the agreed pairs by this much. */
  private static final double GROWING = 1.08;

  /** Runs that reproduce this share of each other have no patches to speak of. */
  private static final double ALIKE = 0.85;

  private Restarts() {}

  /**
   * The runs that agree most, with the best first. One run alone settles nothing unless it is
   * beyond doubt, so it is always restarted.
   *
   * @param reproduced the share of their pairs that the first runs have in common
   */
  static List<Run> of(Runner runner, List<Run> first, double reproduced) {
    MatchProblem problem = runner.problem();
    List<Run> runs = bestFirst(first);
    if (runs.size() == 1 ? runs.get(0).beyondDoubt() : reproduced >= ALIKE) {
      return runs;
    }
    problem.job().stage("confidence");
    int before = runs.size() == 1 ? -1 : Settlement.agreed(runs).matched();
    for (int restart = 0; restart < MOST; restart++) {
      BlockMatching agreed = Settlement.agreed(runs);
      List<RunPlan> plans =
          List.of(plan(problem, agreed, 2 * restart), plan(problem, agreed, 2 * restart + 1));
      List<Run> next = bestFirst(runner.run(plans));
      int now = Settlement.agreed(next).matched();
      if (now <= before) {
        next.forEach(Run::release);
        break;
      }
      if (restart > 0) {
        runs.forEach(Run::release);
      }
      runs = next;
      if (now < GROWING * before) {
        break;
      }
      before = now;
    }
    return runs;
  }

  private static RunPlan plan(MatchProblem problem, BlockMatching agreed, int number) {
    long seed = Hashing.mix(~problem.job().seed(), number);
    BlockMatching start =
        agreed.map((v, partner) -> Ensemble.repeatStart(seed, v, partner, Matching.NONE));
    return RunPlan.perturbed(problem, "restart" + number, start, seed)
        .within(ROUNDS)
        .onTrial(Double.POSITIVE_INFINITY);
  }

  private static List<Run> bestFirst(List<Run> runs) {
    return runs.stream().sorted(Comparator.comparingDouble(Run::agreement).reversed()).toList();
  }
}
