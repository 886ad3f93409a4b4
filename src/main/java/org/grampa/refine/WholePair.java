package org.grampa.refine;

import java.io.Serializable;
import java.util.List;
import org.grampa.engine.Job;
import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;
import org.jspecify.annotations.Nullable;

/**
 * A small {@link Problem} as one value that a task can hold. The tables that runs read are built
 * once in each JVM.
 */
final class WholePair implements Serializable {
  private static final long serialVersionUID = 1;

  private final SmallGraph a;
  private final SmallGraph b;
  private final @Nullable RowBlock prior;
  private final int[] fixed;
  private transient @Nullable Arena arena;
  private transient @Nullable Walk walk;

  WholePair(SmallGraph a, SmallGraph b, @Nullable RowBlock prior, int[] fixed) {
    this.a = a;
    this.b = b;
    this.prior = prior;
    this.fixed = fixed;
  }

  SmallGraph a() {
    return a;
  }

  SmallGraph b() {
    return b;
  }

  @Nullable RowBlock prior() {
    return prior;
  }

  /** The problem laid out for runs on the calling threads. It is shared, and never closed. */
  synchronized Arena arena() {
    if (arena == null) {
      Job job = Job.inline(0);
      Problem inline =
          new Problem(
              job,
              a.on(job.engine(), 1),
              b.on(job.engine(), 1),
              prior == null ? null : job.engine().distribute(List.of(prior)),
              fixed,
              this);
      arena = new Arena(inline, new int[0]);
    }
    return arena;
  }

  synchronized Walk walk() {
    if (walk == null) {
      walk = new Walk(arena().problem(), this);
    }
    return walk;
  }
}
