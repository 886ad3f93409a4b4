package org.grampa.refine;

import java.util.ArrayList;
import java.util.List;
import org.grampa.engine.Job;
import org.grampa.graph.Hashing;
import org.grampa.graph.Matching;
import org.grampa.refine.Search.Attempt;

/**
 * All the runs behind a result.
 *
 * @param runs those whose chances are averaged
 * @param chance the agreement of the decoy, or a bound on it where no decoy was needed
 */
record Ensemble(Attempt attempt, List<Run> runs, double chance) {
  /** Runs in all. A large pair pays for each in full, where a small one runs them side by side. */
  private static final int SMALL_RUNS = 9;

  private static final int LARGE_RUNS = 4;

  /** A repeat starts from this share of the pairs that the first runs agree on. */
  private static final double CORE_SHARE = 0.5;

  /** From so large a start these rounds reach nearly all, and more did not raise accuracy. */
  private static final int REPEAT_ROUNDS = 8;

  /** A run whose agreement is below this share of the best one's did not take off. */
  private static final double FELL_BEHIND = 0.8;

  static Ensemble of(Job job, Problem problem, int effort) {
    try (Runner runner = new Runner(job, problem)) {
      Attempt attempt = Search.run(job, problem, runner, effort);
      Run best = attempt.best();
      List<Run> runs = new ArrayList<>(attempt.runs());
      boolean decoy = needsDecoy(problem, attempt);
      if (decoy || !attempt.overwhelming()) {
        job.stage("confidence");
      }
      List<Plan> plans = new ArrayList<>();
      if (decoy) {
        plans.add(Decoy.plan(problem, best.partners(), job.seed(), best.convergence().length));
      }
      if (attempt.tookOff() && !attempt.overwhelming()) {
        plans.addAll(repeats(problem, attempt));
      }
      List<Run> more = runner.run(plans);
      runs.addAll(more.subList(decoy ? 1 : 0, more.size()));
      double chance =
          decoy
              ? Decoy.chance(problem, best.partners(), more.get(0))
              : Assessor.chanceBound(problem.a(), problem.b(), best.partners());
      Verdict verdict = Assessor.verdict(problem.a(), problem.b(), best.agreement(), chance, false);
      if (!attempt.tookOff() && verdict != Verdict.NO_MATCH) {
        runs.addAll(runner.run(repeats(problem, attempt)));
      }
      runs.removeIf(run -> fellBehind(run, best));
      return new Ensemble(attempt, runs, chance);
    }
  }

  /** The highest agreement of the runs that had the same kind of start as the decoy. */
  double agreement() {
    return attempt.best().agreement();
  }

  /** The bound on chance spares a decoy when the runs leave no doubt, or when a decoy is dear. */
  private static boolean needsDecoy(Problem problem, Attempt attempt) {
    int[] partners = attempt.best().partners();
    double bound = Assessor.chanceBound(problem.a(), problem.b(), partners);
    boolean clear = attempt.tookOff() && Assessor.farBeyond(attempt.best().agreement(), bound);
    return Assessor.escapesTheBound(problem.a(), problem.b(), partners)
        || !(attempt.overwhelming() || (clear && problem.whole() == null));
  }

  private static boolean fellBehind(Run run, Run best) {
    return run.agreement() < FELL_BEHIND * best.agreement();
  }

  private static List<Plan> repeats(Problem problem, Attempt attempt) {
    Run best = attempt.best();
    int[] core = best.partners().clone();
    for (Run run : attempt.runs()) {
      for (int i = 0; i < core.length && !fellBehind(run, best); i++) {
        core[i] = run.partners()[i] == core[i] && run.sureOf(i, 0.5) ? core[i] : Matching.NONE;
      }
    }
    WholePair whole = problem.whole();
    Anchors leftovers =
        whole == null ? Anchors.NONE : Leftovers.anchors(problem.job(), whole, best.partners());
    List<Plan> plans = new ArrayList<>();
    for (int r = attempt.runs().size(); r < (whole == null ? LARGE_RUNS : SMALL_RUNS); r++) {
      long seed = Hashing.mix(problem.job().seed(), -r);
      int[] start = leftovers.sample(core.length, CORE_SHARE, seed);
      for (int i = 0; i < start.length; i++) {
        if (core[i] != Matching.NONE && Hashing.unit(Hashing.mix(seed, i)) < CORE_SHARE) {
          start[i] = core[i];
        }
      }
      plans.add(
          Plan.perturbed(problem, "repeat" + r, start, seed)
              .within(REPEAT_ROUNDS, FELL_BEHIND * best.agreement()));
    }
    return plans;
  }
}
