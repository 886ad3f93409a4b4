package org.grampa.match.model;

import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.jspecify.annotations.Nullable;

/** A {@link WholeProblem} in blocks on this JVM's threads. */
public record LocalProblem(
    Job job, Graph a, Graph b, @Nullable Blocks<RowBlock> prior, WholeProblem whole) {

  public int[] fixed() {
    return whole.fixed();
  }

  /** The same, as the stages that take a pair of any size see it. */
  public MatchProblem inBlocks() {
    RowBlock entries = whole.prior();
    return new MatchProblem(
        job,
        a,
        b,
        prior,
        fixed().length == 0 ? null : BlockMatching.of(a, fixed()),
        new Matching(fixed()).matched(),
        whole.matchable(),
        a.bytes() + b.bytes() + (entries == null ? 0 : 8L * entries.columns().length));
  }
}
