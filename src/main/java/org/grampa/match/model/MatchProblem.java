package org.grampa.match.model;

import java.util.Arrays;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.jspecify.annotations.Nullable;

/**
 * Two graphs on an engine, and what is known of them.
 *
 * @param prior in A's blocks, log-likelihood ratios
 * @param fixed the seeds: for each vertex of A a partner or NONE; empty without seeds
 */
public record MatchProblem(
    Job job, Graph a, Graph b, @Nullable Blocks<RowBlock> prior, int[] fixed) {

  private static final long SMALLEST_LARGE_BLOCK = 48L << 20;

  public static MatchProblem of(Job job, Graph a, Graph b, Hints hints) {
    return new MatchProblem(
        job,
        a,
        b,
        hints.prior() == null ? null : PriorEvidence.of(hints.prior(), b.vertices()),
        hints.seeds() == null ? new int[0] : hints.seeds().collect().partners());
  }

  /** What the graphs and the prior take in memory. */
  public long bytes() {
    long entries =
        prior == null
            ? 0
            : prior.map((i, rows) -> (long) rows.columns().length).collect().stream()
                .reduce(0L, Long::sum);
    return a.bytes() + b.bytes() + 8 * entries;
  }

  /** The whole problem on the driver. Only for one that is known to be small. */
  public WholeProblem collect() {
    return new WholeProblem(
        a.collect(), b.collect(), prior == null ? null : RowBlock.join(prior.collect()), fixed);
  }

  /**
   * A graph in as few blocks as the broadcast limit allows. A task that holds one reads a value for
   * most vertices of the graph whatever the block's size, so fewer blocks mean less work.
   */
  public static Graph inLargeBlocks(Job job, Graph graph) {
    long blocks = graph.bytes() / Math.max(job.broadcastBytes(), SMALLEST_LARGE_BLOCK) + 1;
    return graph.coarser(graph.bytes() <= job.broadcastBytes() ? 1 : (int) Math.max(2, blocks));
  }

  public boolean hasHints() {
    return prior != null || Arrays.stream(fixed).anyMatch(partner -> partner >= 0);
  }

  /** The most pairs that the edges and the hints could identify. */
  public int matchable() {
    if (prior != null) {
      return Math.min(a.vertices(), b.vertices());
    }
    int isolatedA = 0;
    int[] inA = a.collectDegrees();
    int[] inB = b.collectDegrees();
    int isolatedB = 0;
    for (int i = 0; i < fixed.length; i++) {
      isolatedA += fixed[i] >= 0 && inA[i] == 0 ? 1 : 0;
      isolatedB += fixed[i] >= 0 && inB[fixed[i]] == 0 ? 1 : 0;
    }
    return (int) Math.max(1, Math.min(connected(a) + isolatedA, connected(b) + isolatedB));
  }

  private static long connected(Graph graph) {
    return graph.connected();
  }
}
