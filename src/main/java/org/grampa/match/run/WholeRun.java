package org.grampa.match.run;

import java.io.Serializable;
import org.grampa.engine.Snapshot;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Beliefs;

/** A {@link Run} of a small pair as one value, which a task returns and a checkpoint holds. */
record WholeRun(RowBlock chances, int[] partners, double agreement, double[] convergence)
    implements Serializable {

  static WholeRun of(Snapshot saved) {
    return new WholeRun(
        Beliefs.restore(saved, 0),
        saved.get("partners", int[].class),
        saved.get("agreement", double[].class)[0],
        saved.get("convergence", double[].class));
  }

  Snapshot snapshot() {
    return Beliefs.store(chances)
        .with("partners", partners)
        .with("agreement", new double[] {agreement})
        .with("convergence", convergence);
  }

  Run inBlocks(MatchProblem problem) {
    Graph a = problem.a();
    BlockMatching matching = BlockMatching.of(a, partners);
    return Run.of(
        problem,
        a.engine().distribute(chances.split(a.ranges())),
        matching,
        Overlap.of(a, problem.b(), matching),
        agreement,
        convergence);
  }
}
