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
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.model.Hints;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.model.RunSettings;
import org.grampa.match.propagate.CandidateGenerator;
import org.grampa.match.propagate.Cutoff;
import org.grampa.match.start.Anchors;
import org.grampa.match.start.CavityAnchors;
import org.grampa.match.start.LeftoverAnchors;
import org.grampa.match.start.PairSize;

/**
 * Copies the pair into every task, and makes each run in one of them. That allows the sequential
 * steps: the Metropolis walk, local search and cavity anchors. All other work is on the driver's
 * threads, which saves hundreds of tiny Spark jobs. So are the runs, if the pair may not be
 * broadcast.
 */
public final class SmallPairRunner implements Runner {
  private static final int RUNS = 9;

  private final Engine engine;
  private final LocalProblem local;
  private final MatchProblem problem;
  private final RunTask task;

  SmallPairRunner(MatchProblem callers) {
    Job job = callers.job();
    engine = callers.bytes() <= job.broadcastBytes() ? job.engine() : job.threads();
    local = callers.collect().on(job.on(job.threads()));
    problem = local.inBlocks();
    task = new RunTask(local.whole());
  }

  public static boolean fits(MatchProblem problem) {
    return problem.bytes() <= problem.job().taskBytes()
        && Math.max(problem.a().vertices(), problem.b().vertices()) <= PairSize.MOST_SMALL_VERTICES;
  }

  @Override
  public MatchProblem problem() {
    return problem;
  }

  public LocalProblem local() {
    return local;
  }

  public RunTask task() {
    return task;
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
    Checkpoints checkpoints = problem.job().checkpoints();
    Map<String, WholeRun> runs = new HashMap<>();
    for (RunPlan plan : plans) {
      checkpoints.load(plan.name()).ifPresent(saved -> runs.put(plan.name(), WholeRun.of(saved)));
    }
    List<RunPlan> missing = plans.stream().filter(plan -> !runs.containsKey(plan.name())).toList();
    if (!missing.isEmpty()) {
      try (Shared<RunTask> shared = engine.share(task)) {
        List<WholeRun> made =
            engine
                .distribute(missing.stream().map(RunTask.Order::of).toList())
                .map((i, order) -> shared.get().run(order))
                .collect();
        for (int m = 0; m < made.size(); m++) {
          runs.put(missing.get(m).name(), made.get(m));
          if (checkpoints.enabled()) {
            checkpoints.save(missing.get(m).name(), made.get(m).snapshot());
          }
        }
      }
    }
    return plans.stream()
        .map(plan -> Objects.requireNonNull(runs.get(plan.name())).inBlocks(problem))
        .toList();
  }

  @Override
  public Runner withoutPrior() {
    return new SmallPairRunner(
        MatchProblem.of(problem.job(), problem.a(), problem.b(), Hints.NONE));
  }

  @Override
  public Optional<Supplier<Anchors>> cavityAnchors(int effort, int treeEdges) {
    int rounds = CavityAnchors.rounds(problem, effort);
    return rounds == 0 || (effort == 1 && CavityAnchors.clustered(local.whole().a().rows()))
        ? Optional.empty()
        : Optional.of(() -> CavityAnchors.find(problem, local.whole(), treeEdges, rounds));
  }

  @Override
  public Anchors leftoverAnchors(BlockMatching partners) {
    return LeftoverAnchors.anchors(problem.job(), local.whole(), partners.collect().partners());
  }

  @Override
  public Blocks<RowBlock> scores(BlockMatching partners, int count) {
    RunSettings settings = RunSettings.plain(problem.job().seed(), new int[0]);
    return new CandidateGenerator(local, new int[0])
        .against(partners.collect().partners(), 0, settings, Cutoff.best(count));
  }
}
