package org.grampa.match.assess;

import java.util.ArrayList;
import java.util.List;
import org.grampa.engine.Job;
import org.grampa.graph.Hashing;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.run.Run;
import org.grampa.match.run.Runner;
import org.grampa.match.sample.Walk;
import org.grampa.match.start.Anchors;
import org.jspecify.annotations.Nullable;

/**
 * All the runs of the fixed score behind a result.
 *
 * @param runs those whose chances are averaged
 * @param chance the agreement of the decoy, or a bound on it where no decoy was needed
 */
public record Ensemble(Attempt attempt, List<Run> runs, double chance, @Nullable Rival rival) {
  /** A repeat starts from this share of the pairs that the first runs agree on. */
  public static final double CORE_SHARE = 0.5;

  /** From so large a start these rounds reach nearly all, and more did not raise accuracy. */
  public static final int REPEAT_ROUNDS = 8;

  /** A large, clean pair needs this many runs fewer. */
  private static final int SPARED_WHEN_CLEAN = 2;

  /** A run whose agreement is below this share of the best one's did not take off. */
  private static final double FELL_BEHIND = 0.8;

  /** A rival with less probability than this, once seeds have spoken, is dropped. */
  private static final double RULED_OUT = 0.02;

  /** An unlucky decoy has never made unrelated graphs look half this significant. */
  private static final double BEYOND_LUCK = 15;

  /** Repeats the first of some attempts, and measures chance. */
  public static Ensemble of(Runner runner, List<Attempt> attempts) {
    MatchProblem problem = runner.problem();
    Job job = problem.job();
    Attempt attempt = attempts.get(0);
    Run best = attempt.best();
    // Where runs are dear, a reproduced one may rest on the bound too.
    boolean certain = attempt.overwhelming() || (attempt.tookOff() && !runner.concurrent());
    ChanceAgreement byChance = ChanceAgreement.of(problem, best);
    boolean decoy = byChance.needsDecoy(best.agreement(), certain);
    boolean rivals = attempt.tookOff() && (runner.concurrent() || decoy);
    if (decoy || rivals || !attempt.overwhelming()) {
      job.stage("confidence");
    }
    List<RunPlan> plans = new ArrayList<>();
    if (decoy) {
      plans.add(Decoy.plan(problem, best.partners(), job.seed(), best.convergence().length));
    }
    if (rivals) {
      plans.add(Rival.plan(problem, attempts, best));
    }
    int controls = plans.size();
    if (attempt.promising() && !attempt.overwhelming()) {
      plans.addAll(repeats(runner, attempt, "repeat"));
    }
    List<Run> more = runner.run(plans);
    List<Run> runs = new ArrayList<>(attempt.runs());
    runs.addAll(more.subList(controls, more.size()));
    runs.removeIf(run -> fellBehind(run, best));
    Rival rival = rivals ? Rival.of(runner, best, more.get(controls - 1)).orElse(null) : null;
    double chance = byChance.given(decoy ? more.get(0) : null);
    if (runner.concurrent() ? !attempt.promising() : !attempt.tookOff()) {
      // Runs that end in different places are decoys for each other, with the very same start.
      // With no walk to even them out, that is the stricter test on a large pair.
      chance =
          Math.max(chance, attempt.runs().stream().mapToDouble(Run::agreement).min().orElseThrow());
    }
    if (rivals && !runner.concurrent() && problem.seeds() == null) {
      // A decoy's many anchors crowd a large pair's rounds, so the search for a rival is one too.
      chance = Math.max(chance, more.get(controls - 1).agreement());
    }
    double lead = Significance.ofAgreement(problem.a(), problem.b(), best.agreement(), chance);
    if (decoy && rival == null && lead >= Verdict.WEAK_FROM && lead < BEYOND_LUCK) {
      RunPlan second = Decoy.second(problem.a(), attempts, best, job.seed());
      chance = Math.max(chance, runner.run(List.of(second)).get(0).agreement());
    }
    if (rival != null) {
      // The decoy may have found the rival, and then the bound is nearer to chance.
      chance = Math.min(chance, byChance.given(null));
    }
    if (rival != null && rival.share() > 0.5) {
      attempt = new Attempt(attempt.start(), attempt.anchors(), List.of(rival.run()), false, 1);
      runs = runner.run(repeats(runner, attempt, "rival-repeat"));
      rival = new Rival(best, 1 - rival.share());
    }
    return new Ensemble(
        attempt, runs, chance, rival == null || rival.share() < RULED_OUT ? null : rival);
  }

  /** The highest agreement of the runs that had the same kind of start as the decoy. */
  public double agreement() {
    return attempt.best().agreement();
  }

  private static boolean fellBehind(Run run, Run best) {
    return run.agreement() < FELL_BEHIND * best.agreement();
  }

  private static List<RunPlan> repeats(Runner runner, Attempt attempt, String name) {
    MatchProblem problem = runner.problem();
    Run best = attempt.best();
    BlockMatching core = best.partners();
    for (Run run : attempt.runs()) {
      core = fellBehind(run, best) ? core : core.and(run.sure(0.5f));
    }
    boolean brief = runner.concurrent() && Walk.isBrief(problem.a().vertices(), best::agreement);
    Anchors leftovers = runner.leftoverAnchors(best.partners());
    List<RunPlan> plans = new ArrayList<>();
    for (int r = attempt.runs().size();
        r < runner.ensembleSize() - (brief ? SPARED_WHEN_CLEAN : 0);
        r++) {
      long seed = Hashing.mix(problem.job().seed(), -r);
      BlockMatching start =
          core.zip(
              leftovers.inBlocks(problem.a(), CORE_SHARE, seed),
              (v, partner, leftover) -> repeatStart(seed, v, partner, leftover));
      plans.add(
          RunPlan.perturbed(problem, name + r, start, seed)
              .within(REPEAT_ROUNDS / (brief ? 2 : 1))
              .contentWith(FELL_BEHIND * best.agreement()));
    }
    return plans;
  }

  /** A vertex's anchor in a repeat: for a share of them the agreed partner, and else the other. */
  public static int repeatStart(long seed, int vertex, int agreed, int other) {
    return agreed != Matching.NONE && Hashing.unit(Hashing.mix(seed, vertex)) < CORE_SHARE
        ? agreed
        : other;
  }
}
