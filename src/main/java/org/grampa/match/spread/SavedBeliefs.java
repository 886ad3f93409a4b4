package org.grampa.match.spread;

import java.util.Optional;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.Snapshot;
import org.grampa.graph.Ranges;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Beliefs;

/** Blocks of beliefs as a checkpoint. */
public final class SavedBeliefs {
  private static final String IN_BLOCKS = "-blocks";
  private static final String CONVERGENCE = "convergence";

  private SavedBeliefs() {}

  public static void save(Job job, String name, SpreadPropagation.Outcome outcome) {
    double[] convergence = outcome.convergence();
    if (job.checkpoints().enabled()) {
      Blocks<Snapshot> blocks =
          outcome.chances().map((i, pairs) -> Beliefs.store(pairs).with(CONVERGENCE, convergence));
      job.checkpoints().saveBlocks(name + IN_BLOCKS, blocks);
    }
  }

  /**
   * Lazy blocks, to be cut before this name is saved again. A checkpoint of format 1 may hold the
   * beliefs whole, and those pass through the driver.
   */
  public static Optional<SpreadPropagation.Outcome> load(MatchProblem problem, String name) {
    Job job = problem.job();
    Ranges ranges = problem.a().ranges();
    return job.checkpoints()
        .loadBlocks(name + IN_BLOCKS)
        .map(
            blocks ->
                new SpreadPropagation.Outcome(
                    blocks.map((i, saved) -> Beliefs.restore(saved, ranges.start(i))),
                    blocks
                        .map((i, saved) -> saved.get(CONVERGENCE, double[].class))
                        .collect()
                        .get(0)))
        .or(
            () ->
                job.checkpoints()
                    .load(name)
                    .map(
                        whole ->
                            new SpreadPropagation.Outcome(
                                job.engine().distribute(Beliefs.restore(whole, 0).split(ranges)),
                                whole.get(CONVERGENCE, double[].class))));
  }
}
