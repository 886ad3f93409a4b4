package org.grampa.refine;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.Shared;
import org.grampa.graph.RowBlock;
import org.jspecify.annotations.Nullable;

/**
 * Makes runs. On a small pair each run is one task, and they go side by side. On a large pair each
 * round of each run is spread over the engine.
 */
final class Runner implements AutoCloseable {
  /** A run with this share of its vertices beyond doubt has no alternatives worth visiting. */
  static final double NEARLY_ALL = 0.98;

  static final double BEYOND_DOUBT = 0.95;

  private final Job job;
  private final Problem problem;
  private @Nullable Arena arena;

  /** The job is the caller's, whose engine runs the tasks even when the problem's does not. */
  Runner(Job job, Problem problem) {
    this.job = job;
    this.problem = problem;
  }

  /** The runs of these plans, from checkpoints where there are any. */
  List<Run> run(List<Plan> plans) {
    List<Optional<Run>> saved = new ArrayList<>();
    List<Plan> missing = new ArrayList<>();
    for (Plan plan : plans) {
      saved.add(job.checkpoints().load(plan.name()).map(Run::of));
      if (saved.get(saved.size() - 1).isEmpty()) {
        missing.add(plan);
      }
    }
    List<Run> made = new ArrayList<>();
    WholePair whole = problem.whole();
    if (whole == null) {
      missing.forEach(plan -> record(plan, make(arena(), plan), made));
    } else if (!missing.isEmpty()) {
      try (Shared<WholePair> pair = job.engine().share(whole)) {
        Blocks<Run> runs =
            job.engine().distribute(missing).map((i, plan) -> make(pair.get().arena(), plan));
        for (Run run : runs.collect()) {
          record(missing.get(made.size()), run, made);
        }
      }
    }
    return saved.stream().map(run -> run.orElseGet(() -> made.remove(0))).toList();
  }

  private void record(Plan plan, Run run, List<Run> made) {
    made.add(run);
    if (job.checkpoints().enabled()) {
      job.checkpoints().save(plan.name(), run.snapshot());
    }
  }

  private Arena arena() {
    if (arena == null) {
      arena = new Arena(problem, new int[0]);
    }
    return arena;
  }

  private static Run make(Arena arena, Plan plan) {
    Problem problem = arena.problem();
    Propagation.State state = Propagation.run(arena, plan);
    RowBlock chances = state.beliefs().pairs();
    int[] partners = Rounding.greedy(chances, plan.trial().fixed(), problem.b().vertices());
    Run believed = new Run(chances, partners, 0, state.convergence());
    int[] densest = partners;
    WholePair whole = problem.whole();
    if (believed.sure(BEYOND_DOUBT) < NEARLY_ALL * problem.matchable()) {
      int[] completed = Rounding.complete(problem, partners, plan.trial());
      if (whole == null) {
        chances = withLeaves(problem, chances, completed);
        densest = completed;
      } else {
        Walk walk = whole.walk();
        List<int[]> samples = walk.sample(completed, plan.trial());
        chances = Beliefs.tally(samples, 1f / samples.size());
        partners = samples.get(samples.size() - 1);
        boolean enough =
            plan.enough() <= 1 && Agreement.of(problem.a(), problem.b(), partners) >= plan.enough();
        densest = enough ? partners : walk.maximise(partners, plan.trial());
      }
    }
    double agreement = Agreement.of(problem.a(), problem.b(), densest);
    return new Run(chances, partners, agreement, state.convergence());
  }

  /** Adds the leaves that the propagation passed over; their twins will share the chance. */
  private static RowBlock withLeaves(Problem problem, RowBlock chances, int[] completed) {
    RowsBuilder rows = new RowsBuilder(0, chances.rows());
    for (int i = 0; i < completed.length; i++) {
      rows.addRow(chances, i, 1);
      boolean leaves =
          completed[i] >= 0
              && problem.a().degrees()[i] == 1
              && problem.b().degrees()[completed[i]] == 1;
      if (leaves && chances.length(i) == 0) {
        rows.add(completed[i], 1);
      }
      rows.endRow();
    }
    return rows.build();
  }

  @Override
  public void close() {
    if (arena != null) {
      arena.close();
    }
  }
}
