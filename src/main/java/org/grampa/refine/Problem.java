package org.grampa.refine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.LocalEngine;
import org.grampa.graph.Graph;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.jspecify.annotations.Nullable;

/**
 * Two graphs and what is known of them, on the engine that suits their size.
 *
 * @param prior in A's blocks, log-likelihood ratios
 * @param fixed the seeds: for each vertex of A a partner or NONE; empty without seeds
 * @param whole the same problem as one value, when it is small enough to copy into every task. Its
 *     graphs are then on the driver's threads, which saves hundreds of tiny Spark jobs.
 */
record Problem(
    Job job,
    Graph a,
    Graph b,
    @Nullable Blocks<RowBlock> prior,
    int[] fixed,
    @Nullable WholePair whole) {
  /** Up to here, one thread makes a whole run in seconds. */
  private static final long MOST_WHOLE_BYTES = 32L << 20;

  /** The walk's samples take some hundred bytes a vertex on the driver. */
  private static final int MOST_WHOLE_VERTICES = 300_000;

  private static final long SMALLEST_LARGE_BLOCK = 48L << 20;

  /**
   * A prior speaks once where neighbours speak many times, so it is tempered less than they are.
   */
  private static final float PRIOR_WEIGHT = 1.5f;

  /** How much of a prior's row is trusted to hold the true partner. */
  private static final double PRIOR_TRUST = 0.5;

  static Problem of(Job job, Graph a, Graph b, Hints hints) {
    int[] fixed = hints.seeds() == null ? new int[0] : hints.seeds();
    Blocks<RowBlock> prior = hints.prior() == null ? null : evidence(hints.prior(), b.vertices());
    long bytes = a.bytes() + b.bytes();
    if (prior != null) {
      bytes +=
          prior.map((i, rows) -> 8L * rows.columns().length).collect().stream()
              .reduce(0L, Long::sum);
    }
    if (bytes > Math.min(MOST_WHOLE_BYTES, job.broadcastBytes())
        || Math.max(a.vertices(), b.vertices()) > MOST_WHOLE_VERTICES) {
      return new Problem(job, a, b, prior, fixed, null);
    }
    WholePair whole =
        new WholePair(
            a.collect(), b.collect(), prior == null ? null : RowBlock.join(prior.collect()), fixed);
    LocalEngine threads = threads(job);
    Job local =
        new Job(threads, job.progress(), job.checkpoints(), job.seed(), job.broadcastBytes());
    Graph first = whole.a().on(threads);
    RowBlock rows = whole.prior();
    Blocks<RowBlock> split = rows == null ? null : threads.distribute(split(rows, first.ranges()));
    return new Problem(local, first, whole.b().on(threads), split, fixed, whole);
  }

  /** The driver's own threads, for work on what it already holds. */
  static LocalEngine threads(Job job) {
    return job.engine() instanceof LocalEngine own ? own : LocalEngine.onAllCores();
  }

  /**
   * A graph in as few blocks as the broadcast limit allows. A task that holds one reads a value for
   * most vertices of the graph whatever the block's size, so fewer blocks mean less work.
   */
  static Graph inLargeBlocks(Job job, Graph graph) {
    long blocks = graph.bytes() / Math.max(job.broadcastBytes(), SMALLEST_LARGE_BLOCK) + 1;
    return graph.coarser(graph.bytes() <= job.broadcastBytes() ? 1 : (int) Math.max(2, blocks));
  }

  static List<RowBlock> split(RowBlock rows, Ranges ranges) {
    List<RowBlock> blocks = new ArrayList<>();
    for (int i = 0; i < ranges.count(); i++) {
      blocks.add(rows.slice(ranges.start(i), ranges.end(i)));
    }
    return blocks;
  }

  /**
   * Reads a row of similarities as a guess at the partner that may be wrong, against a uniform
   * guess. Only ratios matter, and a row that is weaker than the typical entry counts for less.
   */
  private static Blocks<RowBlock> evidence(Blocks<RowBlock> similarities, int verticesOfB) {
    double total = 0;
    double count = 0;
    for (double[] sums : similarities.map((i, rows) -> logSumAndCount(rows)).collect()) {
      total += sums[0];
      count += sums[1];
    }
    double typical = Math.exp(total / Math.max(1, count));
    return similarities.map(
        (i, rows) -> {
          float[] ratios = new float[rows.columns().length];
          for (int r = 0; r < rows.rows(); r++) {
            double sum = Math.max(typical, sum(rows, rows.offsets()[r], rows.offsets()[r + 1]));
            for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
              double odds = PRIOR_TRUST / (1 - PRIOR_TRUST) * verticesOfB * rows.value(e) / sum;
              ratios[e] = (float) Math.log1p(odds) * PRIOR_WEIGHT;
            }
          }
          return new RowBlock(rows.firstRow(), rows.offsets(), rows.columns(), ratios);
        });
  }

  private static double[] logSumAndCount(RowBlock rows) {
    double sum = 0;
    for (int e = 0; e < rows.columns().length; e++) {
      sum += Math.log(Math.max(Float.MIN_NORMAL, rows.value(e)));
    }
    return new double[] {sum, rows.columns().length};
  }

  private static double sum(RowBlock rows, int from, int to) {
    double sum = 0;
    for (int e = from; e < to; e++) {
      sum += rows.value(e);
    }
    return sum;
  }

  boolean hasHints() {
    return prior != null || Arrays.stream(fixed).anyMatch(partner -> partner >= 0);
  }

  /** The most pairs that the edges and the hints could identify. */
  int matchable() {
    if (prior != null) {
      return Math.min(a.vertices(), b.vertices());
    }
    int isolatedA = 0;
    int isolatedB = 0;
    for (int i = 0; i < fixed.length; i++) {
      isolatedA += fixed[i] >= 0 && a.degrees()[i] == 0 ? 1 : 0;
      isolatedB += fixed[i] >= 0 && b.degrees()[fixed[i]] == 0 ? 1 : 0;
    }
    return (int) Math.max(1, Math.min(connected(a) + isolatedA, connected(b) + isolatedB));
  }

  private static long connected(Graph graph) {
    return Arrays.stream(graph.degrees()).filter(degree -> degree > 0).count();
  }
}
