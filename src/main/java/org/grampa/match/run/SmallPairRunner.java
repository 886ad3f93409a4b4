package org.grampa.match.run;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.grampa.engine.Blocks;
import org.grampa.engine.Checkpoints;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.engine.Shared;
import org.grampa.graph.Colours;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.WholeProblem;
import org.grampa.match.propagate.RunPlan;
import org.grampa.match.sample.Isomorphism;
import org.grampa.match.start.Anchors;
import org.grampa.match.start.CavityAnchors;
import org.grampa.match.start.LeftoverAnchors;

/**
 * Copies the pair into every task, and makes each run in one of them. That allows the sequential
 * steps: the Metropolis walk, local search and cavity anchors. All other work is on the driver's
 * threads, which saves hundreds of tiny Spark jobs.
 */
final class SmallPairRunner implements Runner {
  /** Up to here, one thread makes a whole run in seconds. */
  private static final long MOST_WHOLE_BYTES = 32L << 20;

  /** The walk's samples take some hundred bytes a vertex on the driver. */
  private static final int MOST_WHOLE_VERTICES = 300_000;

  private static final int RUNS = 9;

  private final MatchProblem callers;
  private final MatchProblem problem;
  private final WholeProblem whole;
  private final RunTask task;

  SmallPairRunner(MatchProblem callers) {
    this.callers = callers;
    Job job = callers.job();
    whole = callers.collect();
    problem =
        whole.on(
            new Job(
                job.threads(),
                job.progress(),
                job.checkpoints(),
                job.seed(),
                job.broadcastBytes()));
    task = new RunTask(whole);
  }

  static boolean fits(MatchProblem problem) {
    return problem.bytes() <= Math.min(MOST_WHOLE_BYTES, problem.job().broadcastBytes())
        && Math.max(problem.a().vertices(), problem.b().vertices()) <= MOST_WHOLE_VERTICES;
  }

  @Override
  public MatchProblem problem() {
    return problem;
  }

  @Override
  public boolean concurrent() {
    return true;
  }

  @Override
  public int ensembleSize() {
    return RUNS;
  }

  @Override
  public List<Run> run(List<RunPlan> plans) {
    Checkpoints checkpoints = callers.job().checkpoints();
    Map<String, Run> runs = new HashMap<>();
    plans.forEach(plan -> Run.load(checkpoints, plan).ifPresent(run -> runs.put(plan.name(), run)));
    List<RunPlan> missing = plans.stream().filter(plan -> !runs.containsKey(plan.name())).toList();
    if (!missing.isEmpty()) {
      Engine engine = callers.job().engine();
      try (Shared<RunTask> shared = engine.share(task)) {
        List<Run> made =
            engine.distribute(missing).map((i, plan) -> shared.get().run(plan)).collect();
        for (int m = 0; m < made.size(); m++) {
          runs.put(missing.get(m).name(), made.get(m).save(checkpoints, missing.get(m)));
        }
      }
    }
    return plans.stream().map(plan -> Objects.requireNonNull(runs.get(plan.name()))).toList();
  }

  @Override
  public Optional<Supplier<Anchors>> cavityAnchors(int effort, int treeEdges) {
    int rounds = CavityAnchors.rounds(problem, effort);
    return rounds == 0 || (effort == 1 && CavityAnchors.clustered(whole.a().rows()))
        ? Optional.empty()
        : Optional.of(() -> CavityAnchors.find(problem, whole, treeEdges, rounds));
  }

  @Override
  public Anchors leftoverAnchors(int[] partners) {
    return LeftoverAnchors.anchors(problem.job(), whole, partners);
  }

  @Override
  public int[] polish(int[] partners, RowBlock chances, Colours inA, Colours inB) {
    RunSettings settings = RunSettings.plain(problem.job().seed(), problem.fixed());
    return Isomorphism.find(whole, inA, inB)
        .filter(
            exact ->
                Overlap.of(problem.a(), problem.b(), exact).commonEdges() == problem.a().edges())
        .orElseGet(() -> task.walk().polish(partners, chances, settings));
  }

  @Override
  public Blocks<RowBlock> forCaller(Blocks<RowBlock> rows) {
    return callers
        .a()
        .engine()
        .distribute(RowBlock.join(rows.collect()).split(callers.a().ranges()));
  }

  @Override
  public void close() {}
}
