package org.grampa.match.assess;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.grampa.engine.Job;
import org.grampa.graph.Hashing;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.run.Run;
import org.grampa.match.run.Runner;
import org.grampa.match.start.Anchors;
import org.grampa.match.start.CoreAnchors;
import org.grampa.match.start.EgoAnchors;
import org.grampa.match.start.SpectralAnchors;
import org.grampa.match.start.TreeAnchors;

/** Finds a start from which the propagation takes off, trying the cheapest first. */
public final class StartSearch {
  /** A is taken for a possible crawl of B when B has this many times its vertices. */
  private static final double CRAWL_RATIO = 1.25;

  private static final int TINY = 400;

  private final Job job;
  private final MatchProblem problem;
  private final Runner runner;
  private final List<Attempt> attempts = new ArrayList<>();

  /** How many attempts have had a number for a name, as released checkpoints count them. */
  private int numbered;

  private StartSearch(Runner runner) {
    this.runner = runner;
    problem = runner.problem();
    job = problem.job();
  }

  /**
   * All attempts, with the best first.
   *
   * @param guesses anchors from attributes, if any
   * @param enoughKnown whether the fitted score will learn from seeds or guesses, and needs no
   *     other start
   */
  public static List<Attempt> run(Runner runner, Anchors guesses, boolean enoughKnown, int effort) {
    StartSearch search = new StartSearch(runner);
    search.tryAll(guesses, enoughKnown ? 0 : effort);
    Attempt best =
        search.attempts.stream()
            .reduce((first, later) -> later.beats(first) ? later : first)
            .orElseThrow();
    search.attempts.remove(best);
    search.attempts.add(0, best);
    return search.attempts;
  }

  private void tryAll(Anchors guesses, int effort) {
    boolean done = guesses.count() > 0 && named("attributes", () -> guesses);
    done = done || numbered("spectral", () -> SpectralAnchors.find(job, problem.a(), problem.b()));
    if (!done && problem.hasHints()) {
      done = numbered(problem.seeds() != null ? "seeds" : "prior", () -> Anchors.NONE);
    }
    if (!done && effort > 0) {
      boolean crawl = problem.b().vertices() >= CRAWL_RATIO * problem.a().vertices();
      done =
          named("core", () -> CoreAnchors.find(job, problem.a(), problem.b()))
              || (crawl && named("egos", () -> EgoAnchors.find(job, problem.a(), problem.b())));
    }
    // On a tiny pair the trees cost nothing, and a core that is the whole graph can be a patchwork.
    done &= attempts.get(0).convincing() || problem.b().vertices() > TINY || effort == 0;
    for (int level = 1; !done && level <= effort; level++) {
      done = escalate(level);
    }
  }

  /** Tries what a level of effort adds to the one below it. */
  private boolean escalate(int level) {
    TreeAnchors.Budget budget = TreeAnchors.Budget.of(level, problem.a(), problem.b());
    if (level == 1 || !budget.equals(TreeAnchors.Budget.of(level - 1, problem.a(), problem.b()))) {
      numbered("trees", () -> TreeAnchors.find(problem, budget));
    }
    if (attempts.stream().noneMatch(Attempt::tookOff)) {
      runner.cavityAnchors(level, budget.edges()).ifPresent(finder -> numbered("trees", finder));
    }
    return attempts.stream().anyMatch(Attempt::tookOff);
  }

  private boolean numbered(String start, Supplier<Anchors> finder) {
    String name = "start" + numbered;
    return attempt(start, name, anchors(name, finder), Hashing.mix(job.seed(), numbered++));
  }

  private boolean named(String start, Supplier<Anchors> finder) {
    Anchors anchors = anchors(start, finder);
    return anchors.count() > 0
        && attempt(start, start, anchors, Hashing.mix(job.seed(), start.hashCode()));
  }

  private Anchors anchors(String name, Supplier<Anchors> finder) {
    return job.checkpoints()
        .load(name + "-anchors")
        .map(Anchors::of)
        .orElseGet(
            () -> {
              Anchors found = finder.get();
              job.checkpoints().save(name + "-anchors", found.snapshot());
              return found;
            });
  }

  /** Makes the runs from some anchors, and says whether the search can end. */
  private boolean attempt(String start, String name, Anchors anchors, long seed) {
    job.stage("propagate");

    RunPlan plain =
        RunPlan.plain(problem, name + "-plain", anchors.inBlocks(problem.a(), 1, seed), seed);
    RunPlan perturbed =
        RunPlan.perturbed(
            problem, name + "-perturbed", anchors.inBlocks(problem.a(), 0.5, seed), seed + 1);
    // Side by side the second run is free; one after the other it may not be needed.
    List<Run> runs =
        new ArrayList<>(
            runner.run(runner.concurrent() ? List.of(plain, perturbed) : List.of(plain)));
    if (runs.size() == 1 && !overwhelming(runs.get(0))) {
      runs.addAll(runner.run(List.of(perturbed)));
    }
    boolean overwhelming = runs.stream().anyMatch(this::overwhelming);
    double reproduced = runs.size() == 1 ? 1 : reproduced(runs.get(0), runs.get(1));
    Attempt attempt = new Attempt(start, anchors, runs, overwhelming, reproduced);
    attempts.add(attempt);
    return runner.concurrent() ? attempt.convincing() : attempt.tookOff();
  }

  /** Whether a run is sure of nearly everything, and agrees more than any chance allows. */
  private boolean overwhelming(Run run) {
    return run.beyondDoubt() && ChanceAgreement.of(problem, run).isFarBelow(run.agreement());
  }

  /** Seeds are the same in every run, so they are left out. */
  private double reproduced(Run first, Run second) {
    Overlap.Term degree = (inA, inB, common) -> Math.min(inA, inB);
    double seeded = first.overlap().over(problem.known(), degree);
    double same = first.overlap().over(first.partners().and(second.partners()), degree) - seeded;
    double all = Math.min(problem.a().entries(), problem.b().entries()) - seeded;
    return all < 1 ? 1 : same / all;
  }
}
