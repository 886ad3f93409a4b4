package org.grampa.match.model;

import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.jspecify.annotations.Nullable;

/**
 * Two graphs on an engine, and what is known of them.
 *
 * @param prior in A's blocks, log-likelihood ratios
 * @param seedCount how many pairs the seeds have
 * @param matchable the most pairs that the edges and the hints could identify
 * @param bytes what the graphs and the prior take in memory
 */
public record MatchProblem(
    Job job,
    Graph a,
    Graph b,
    @Nullable Blocks<RowBlock> prior,
    @Nullable BlockMatching seeds,
    int seedCount,
    int matchable,
    long bytes) {

  public static MatchProblem of(Job job, Graph a, Graph b, Hints hints) {
    Blocks<RowBlock> prior = hints.prior();
    BlockMatching seeds = hints.seeds();
    long entries = prior == null ? 0 : (long) prior.sum((i, rows) -> rows.columns().length);
    return new MatchProblem(
        job,
        a,
        b,
        prior == null ? null : PriorEvidence.of(prior, b.vertices()),
        seeds,
        seeds == null ? 0 : seeds.matched(),
        prior == null ? matchable(a, b, seeds) : Math.min(a.vertices(), b.vertices()),
        a.bytes() + b.bytes() + 8 * entries);
  }

  private static int matchable(Graph a, Graph b, @Nullable BlockMatching seeds) {
    int inA = a.connected();
    int inB = b.connected();
    if (seeds != null) {
      inA += inA == a.vertices() ? 0 : isolated(a, seeds);
      inB += inB == b.vertices() ? 0 : isolated(b, seeds.inverted(b.ranges()));
    }
    return Math.max(1, Math.min(inA, inB));
  }

  /** The vertices that have a partner and no edge. */
  private static int isolated(Graph graph, BlockMatching pairs) {
    Blocks<Long> counts =
        graph
            .rows()
            .zip(
                pairs.partners(),
                (i, rows, own) ->
                    IntStream.range(0, own.length)
                        .filter(r -> own[r] != Matching.NONE && rows.length(r) == 0)
                        .count());
    return (int) counts.sum((i, count) -> count);
  }

  /** The whole problem on the driver. Only for one that is known to be small. */
  public WholeProblem collect() {
    return new WholeProblem(
        a.collect(),
        b.collect(),
        prior == null ? null : RowBlock.join(prior.collect()),
        seeds == null ? new int[0] : seeds.collect().partners(),
        Score.initial(a, b),
        matchable);
  }

  /** The seeds, or no pairs at all. */
  public BlockMatching known() {
    return seeds == null ? BlockMatching.empty(a) : seeds;
  }

  public boolean hasHints() {
    return prior != null || seedCount > 0;
  }
}
