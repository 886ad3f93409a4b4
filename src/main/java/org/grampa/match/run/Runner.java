package org.grampa.match.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.grampa.engine.Blocks;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.start.Anchors;

/**
 * How a pair is worked on, which depends on its size alone: see {@link SmallPairRunner} and {@link
 * LargePairRunner}.
 */
public sealed interface Runner permits SmallPairRunner, LargePairRunner {
  static Runner of(MatchProblem problem) {
    return SmallPairRunner.fits(problem)
        ? new SmallPairRunner(problem)
        : new LargePairRunner(problem);
  }

  /** The pair, on the engine that suits its size. */
  MatchProblem problem();

  /** Whether runs go side by side, so that a second one takes no more time. */
  boolean concurrent();

  /** How many runs of the whole pair the confidence rests on. */
  int ensembleSize();

  /** The runs of these plans, from checkpoints where there are any. */
  List<Run> run(List<RunPlan> plans);

  /** A runner of this kind that ignores the prior and the seeds. */
  Runner withoutPrior();

  /** The last resort for anchors at a level of effort, where the pair allows one. */
  Optional<Supplier<Anchors>> cavityAnchors(int effort, int treeEdges);

  /** Anchors among the vertices that a matching left over. */
  Anchors leftoverAnchors(BlockMatching partners);

  /** In A's blocks, the best so many columns of every row against a matching. */
  Blocks<RowBlock> scores(BlockMatching partners, int count);
}
