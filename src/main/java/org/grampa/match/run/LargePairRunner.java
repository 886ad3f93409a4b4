package org.grampa.match.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.grampa.engine.Blocks;
import org.grampa.engine.Checkpoints;
import org.grampa.graph.Colours;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.CandidateGenerator;
import org.grampa.match.propagate.Completion;
import org.grampa.match.propagate.RunPlan;
import org.grampa.match.start.Anchors;
import org.jspecify.annotations.Nullable;

/**
 * Makes one run after another, with each round spread over the engine. No task holds a whole graph.
 */
final class LargePairRunner implements Runner {
  /** Each is paid for in full, so there are fewer than on a small pair. */
  private static final int RUNS = 4;

  private final MatchProblem problem;
  private @Nullable CandidateGenerator candidates;

  LargePairRunner(MatchProblem problem) {
    this.problem = problem;
  }

  @Override
  public MatchProblem problem() {
    return problem;
  }

  @Override
  public boolean concurrent() {
    return false;
  }

  @Override
  public int ensembleSize() {
    return RUNS;
  }

  @Override
  public List<Run> run(List<RunPlan> plans) {
    Checkpoints checkpoints = problem.job().checkpoints();
    return plans.stream()
        .map(
            plan -> Run.load(checkpoints, plan).orElseGet(() -> make(plan).save(checkpoints, plan)))
        .toList();
  }

  private Run make(RunPlan plan) {
    if (candidates == null) {
      candidates = new CandidateGenerator(problem, new int[0]);
    }
    Run run = Run.propagate(candidates, plan);
    if (run.beyondDoubt(problem) || plan.least() > 1) {
      return run.withAgreement(Agreement.of(problem.a(), problem.b(), run.partners()));
    }
    int[] completed = Completion.complete(problem, run.partners(), plan.settings());
    return new Run(
        withLeaves(run.chances(), completed),
        run.partners(),
        Agreement.of(problem.a(), problem.b(), completed),
        run.convergence());
  }

  /** Adds the leaves that the propagation passed over; their twins will share the probability. */
  private RowBlock withLeaves(RowBlock chances, int[] completed) {
    int[] inA = problem.a().collectDegrees();
    int[] inB = problem.b().collectDegrees();
    RowsBuilder rows = new RowsBuilder(0, chances.rows());
    for (int i = 0; i < completed.length; i++) {
      rows.addRow(chances, i, 1);
      boolean leaves = completed[i] >= 0 && inA[i] == 1 && inB[completed[i]] == 1;
      if (leaves && chances.length(i) == 0) {
        rows.add(completed[i], 1);
      }
      rows.endRow();
    }
    return rows.build();
  }

  @Override
  public Optional<Supplier<Anchors>> cavityAnchors(int effort, int treeEdges) {
    return Optional.empty();
  }

  @Override
  public Anchors leftoverAnchors(int[] partners) {
    return Anchors.NONE;
  }

  @Override
  public int[] polish(int[] partners, RowBlock chances, Colours inA, Colours inB) {
    return partners;
  }

  @Override
  public Blocks<RowBlock> forCaller(Blocks<RowBlock> rows) {
    return rows;
  }

  @Override
  public void close() {
    if (candidates != null) {
      candidates.close();
    }
  }
}
