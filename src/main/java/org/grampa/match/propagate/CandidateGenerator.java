package org.grampa.match.propagate;

import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.Message;
import org.grampa.engine.Shared;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.Shape;
import org.grampa.graph.Slices;
import org.grampa.linalg.TopK;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.Score;
import org.jspecify.annotations.Nullable;

/**
 * Lists each row's best few columns by the {@link Score}, with a {@link Scorer} for each block.
 * While B is small, every block of A sees all of it. Beyond that the scores are tiled: task (I, J)
 * holds rows I of A and columns J of B, and the best candidates are merged for each row.
 */
public final class CandidateGenerator implements AutoCloseable {
  /** What a candidate takes in belief propagation: column, score, weight and bid. */
  private static final int CANDIDATE_BYTES = 24;

  /** Candidates go to one task and not to all, so they may be this much larger than a broadcast. */
  private static final int GATHER_FACTOR = 4;

  /** A few megabytes of candidates are never worth a Spark job for each sweep. */
  private static final long SMALLEST_LIMIT = 4L << 20;

  private final MatchProblem problem;
  private final Job job;
  private final Graph a;
  private final Graph b;
  private final float[] evidence;
  private final int[] degreesOfB;
  private final Blocks<ScoredRows> sources;
  private final Blocks<Tile> tiles;
  private final Shared<int[]> taken;

  /** For each tile, the vertex in each slot. */
  private final List<int[]> slots;

  private final @Nullable Shared<Tile> whole;

  /** Lays the graphs out, without the vertices of B that have an owner; that array may be empty. */
  public CandidateGenerator(MatchProblem problem, int[] owners) {
    this.problem = problem;
    job = problem.job();
    a = problem.a();
    b = problem.b();
    Shape shape = a.shape();
    Blocks<RowBlock> prior = problem.prior();
    taken = job.engine().share(owners);
    Shared<int[]> omitted = taken;
    EdgeKinds kindsOfA = EdgeKinds.of(a);
    EdgeKinds kindsOfB = EdgeKinds.of(b);
    degreesOfB = b.collectDegrees();
    evidence = kindsOfA.evidence();
    Blocks<ScoredRows> plain =
        a.rows().map((i, rows) -> new ScoredRows(shape, rows, kindsOfA.classify(rows), null));
    sources =
        (prior == null
                ? plain
                : plain.zip(prior, (i, s, p) -> new ScoredRows(shape, s.rows(), s.kinds(), p)))
            .keep();
    boolean fits = job.broadcastBytes() >= b.bytes();
    int vertices = b.vertices();
    tiles =
        MatchProblem.inLargeBlocks(job, b)
            .rows()
            .map((i, rows) -> Tile.of(rows, vertices, kindsOfB, omitted.get()))
            .keep();
    whole = fits ? job.engine().share(tiles.collect().get(0)) : null;
    slots =
        whole == null
            ? tiles.map((i, tile) -> tile.vertices()).collect()
            : List.of(whole.get().vertices());
  }

  public MatchProblem problem() {
    return problem;
  }

  /** Prepares a round: one job, which computes BPᵀ1. */
  Round round(int number, RunSettings settings, Score score, Beliefs beliefs) {
    float[] columnSums = beliefs.columnSums();
    Shape shape = b.shape();
    double[] totals = new double[2];
    for (int v = 0; v < columnSums.length; v++) {
      totals[shape.bipartite() ? 1 - shape.side(v) : 0] += columnSums[v];
    }
    float[] believed = {(float) totals[0], (float) totals[1]};
    try (Shared<float[]> sums = job.engine().share(columnSums)) {
      float[] mass =
          Slices.join(b.rows().map((i, rows) -> rows.neighbourSums(sums.get())).collect());
      List<ColumnTerms> terms =
          job.threads()
              .distribute(slots)
              .map(
                  (i, vertices) ->
                      ColumnTerms.of(vertices, score, degreesOfB, mass, beliefs.prices()))
              .collect();
      return new Round(number, settings, score, beliefs, terms, believed, Round.Cutoff.USUAL);
    }
  }

  /** In A's blocks, each row's best few columns with their scores. */
  Blocks<RowBlock> candidates(Shared<Round> round) {
    float[] table = evidence;
    Shared<Tile> all = whole;
    if (all != null) {
      return sources.map(
          (i, source) -> new Scorer(source, all.get(), 0, table, round.get()).candidates());
    }
    int width = tiles.count();
    return sources
        .cross(
            tiles,
            (i, source, tile) ->
                new Scorer(source, tile, i % width, table, round.get()).candidates())
        .<RowBlock>exchange(sources.count(), (i, found) -> List.of(new Message<>(i / width, found)))
        .map((i, parts) -> merge(parts, round.get()));
  }

  private static RowBlock merge(List<RowBlock> parts, Round round) {
    Beliefs beliefs = round.beliefs();
    int count = round.cutoff().count();
    RowBlock first = parts.get(0);
    RowsBuilder merged = new RowsBuilder(first.firstRow(), first.rows());
    TopK best = new TopK(count);
    for (int r = 0; r < first.rows(); r++) {
      best.clear();
      for (int p = 0; p < parts.size(); p++) {
        RowBlock part = parts.get(p);
        for (int c = 0; c < part.length(r); c++) {
          int e = part.offsets()[r] + c;
          int column = part.columns()[e];
          boolean believed = beliefs.pairs().find(first.firstRow() + r, column) >= 0;
          float price = believed ? 0 : beliefs.prices()[column];
          best.offer(p * count + c, part.value(e) - price);
        }
      }
      for (int c = 0; c < best.size(); c++) {
        RowBlock part = parts.get(best.item(c) / count);
        int e = part.offsets()[r] + best.item(c) % count;
        merged.add(part.columns()[e], part.value(e));
      }
      merged.endRow();
    }
    return merged.build();
  }

  /** Scores and normalises one round. */
  Marginals marginals(Round round) {
    long candidateBytes = (long) a.vertices() * round.cutoff().count() * CANDIDATE_BYTES;
    try (Shared<Round> shared = job.engine().share(round)) {
      return sources.count() == 1
              || candidateBytes / GATHER_FACTOR <= Math.max(SMALLEST_LIMIT, job.broadcastBytes())
          ? Marginals.together(candidates(shared), shared, b.vertices())
          : SpreadMatchingBp.solve(candidates(shared), shared, b.vertices());
    }
  }

  @Override
  public void close() {
    sources.release();
    tiles.release();
    taken.close();
    if (whole != null) {
      whole.close();
    }
  }
}
