package org.grampa.match.model;

import java.io.Serializable;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;
import org.jspecify.annotations.Nullable;

/**
 * A small pair, or a part of a large one, as one value that a task can hold.
 *
 * @param prior log-likelihood ratios
 * @param fixed for each vertex of A, a partner that may not change or NONE; empty when none is
 * @param score the fixed score, which for a part is that of the whole pair
 * @param matchable the most pairs that the edges and the hints could identify
 */
public record WholeProblem(
    SmallGraph a, SmallGraph b, @Nullable RowBlock prior, int[] fixed, Score score, int matchable)
    implements Serializable {

  /** The problem on a job's threads, in the blocks that its size calls for. */
  public LocalProblem on(Job job) {
    return on(job, a.on(job.engine()), b.on(job.engine()));
  }

  /** The problem in one block on the calling thread, for use inside a kernel. */
  public LocalProblem inline() {
    Job job = Job.inline(0);
    return on(job, a.on(job.engine(), 1), b.on(job.engine(), 1));
  }

  private LocalProblem on(Job job, Graph first, Graph second) {
    return new LocalProblem(
        job,
        first,
        second,
        prior == null ? null : job.engine().distribute(prior.split(first.ranges())),
        this);
  }
}
