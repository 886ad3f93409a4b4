package org.grampa.match.fit;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.grampa.engine.LocalEngine;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;
import org.grampa.linalg.TopK;
import org.grampa.match.evidence.CandidateTable;
import org.grampa.match.evidence.Features;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.propagate.MatchingBp;
import org.jspecify.annotations.Nullable;

/**
 * One propagation under the fitted score, from the known pairs that it is given. The other known
 * pairs are held out, so its candidates for them are honest examples.
 */
final class Chain {
  /**
   * The candidates of a row that go into belief propagation, and are scored again next round. Where
   * the evidence is faint, the truth is often the twentieth.
   */
  private static final int MOST_KEPT = 24;

  private static final int FEWEST_KEPT = 4;

  /** Large pairs keep fewer, to stay within this many in all. */
  private static final int KEPT_IN_ALL = 1_000_000;

  /** The share of the old beliefs that a round keeps; without it, neighbours oscillate. */
  private static final float DAMPING = 0.5f;

  /** Many faint beliefs add up: cutting them at 0.02 cost 0.04 of accuracy on the noisiest pair. */
  private static final float LEAST_BELIEF = 0.005f;

  private static final int SWEEPS = 12;

  /** Log odds are cut here, so that sums of bids keep their digits. */
  private static final float MOST_SCORE = 25;

  /** The demand of a given pair for its column. Overwhelming evidence can still outbid it. */
  private static final double CLAIM = 1e6;

  /**
   * A stand-in for a seed sees no more than this of a column's price, unless a given pair has the
   * column. The prices come from the last weights. In full they decide the examples alone, the new
   * weights go to explaining the few wrong ones, and the rounds oscillate.
   */
  private static final float MOST_TAUGHT_PRICE = 1.5f;

  private final LocalEngine threads;
  private final Features features;
  private final int[] given;
  private final double[] claims;
  private final int kept;
  private final long seed;
  private RowBlock beliefs;
  private RowBlock candidates;
  private RowBlock chances;
  private double[] bids = new double[0];
  private double[] demand;
  private @Nullable Supplier<CandidateTable> tables;
  private int round;

  Chain(LocalEngine threads, Features features, int[] given, long seed) {
    this.threads = threads;
    this.features = features;
    this.given = given;
    this.seed = seed;
    int free = given.length - new Matching(given).matched();
    kept = Math.max(FEWEST_KEPT, Math.min(MOST_KEPT, KEPT_IN_ALL / (free + 1)));
    candidates = RowBlock.empty(given.length);
    chances = candidates;
    beliefs = Beliefs.tally(List.of(given), 1);
    claims = new double[features.b().vertices()];
    Arrays.stream(given)
        .filter(column -> column != Matching.NONE)
        .forEach(column -> claims[column] = CLAIM);
    demand = claims.clone();
  }

  /** Adds a multiple of the probabilities of a vertex that was not given: the last rounds' mean. */
  void addTo(RowsBuilder rows, int vertex, float factor) {
    rows.addRow(beliefs, vertex, factor / 2);
    rows.addRow(chances, vertex, factor / 2);
  }

  /** Σ P² over the vertices that were not given: about how many of them are right. */
  double certainty() {
    return IntStream.range(0, chances.columns().length)
        .mapToDouble(e -> chances.value(e) * chances.value(e))
        .sum();
  }

  private Supplier<CandidateTable> tables() {
    if (tables == null) {
      tables = features.given(beliefs, Hashing.mix(seed, round));
    }
    return tables;
  }

  /** Some held-out vertices as examples, with their known partners. */
  List<Choice> choices(int[] vertices, int[] partners, boolean standIns) {
    float most = standIns ? MOST_TAUGHT_PRICE : Float.POSITIVE_INFINITY;
    Supplier<CandidateTable> prepared = tables();
    Ranges ranges = Ranges.even(vertices.length, threads.parallelism());
    return threads
        .generate(
            ranges.count(),
            i -> {
              CandidateTable table = prepared.get();
              return Arrays.stream(vertices, ranges.start(i), ranges.end(i))
                  .mapToObj(v -> choice(table, v, partners[v], most))
                  .toList();
            })
        .collect()
        .stream()
        .flatMap(List::stream)
        .toList();
  }

  private Choice choice(CandidateTable table, int vertex, int partner, float mostPrice) {
    table.load(vertex, candidates);
    float[] offsets = new float[table.size()];
    int chosen = Choice.NOBODY;
    for (int c = 0; c < offsets.length; c++) {
      float price = price(vertex, table.column(c));
      offsets[c] = claims[table.column(c)] > 0 ? -price : -Math.min(mostPrice, price);
      chosen = table.column(c) == partner ? c : chosen;
    }
    return new Choice(table.features(), offsets, chosen, 1);
  }

  /** The log odds that a pair loses to the other rows' demand for its column. */
  private float price(int vertex, int column) {
    int entry = candidates.find(vertex, column);
    return (float) Math.log(1 + Math.max(0, demand[column] - (entry < 0 ? 0 : bids[entry])));
  }

  /** Scores every vertex that was not given, and moves the beliefs towards the outcome. */
  void advance(float[] weights, @Nullable SeedDoubts doubts) {
    Supplier<CandidateTable> prepared = tables();
    Ranges ranges = Ranges.even(given.length, 2 * threads.parallelism());
    candidates =
        RowBlock.join(
            threads
                .generate(
                    ranges.count(),
                    i -> score(prepared.get(), ranges.start(i), ranges.end(i), weights))
                .collect());
    double[] odds = new double[candidates.columns().length];
    Arrays.setAll(odds, e -> Math.exp(candidates.value(e)));
    MatchingBp bp = new MatchingBp(candidates, odds);
    bids = new double[odds.length];
    demand = claims.clone();
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      bp.sweep(bids, demand);
    }
    chances = bp.chances(bp.rivals(bids, demand));

    RowsBuilder rows = new RowsBuilder(0, given.length);
    for (int v = 0; v < given.length; v++) {
      if (given[v] == Matching.NONE) {
        rows.addRow(beliefs, v, DAMPING);
        rows.addRow(chances, v, 1 - DAMPING);
      } else {
        rows.add(given[v], doubts == null ? 1 : doubts.reliability()[v]);
      }
      rows.endRow(LEAST_BELIEF);
    }
    beliefs = rows.build();
    tables = null;
    round++;
  }

  private RowBlock score(CandidateTable table, int from, int to, float[] weights) {
    RowsBuilder rows = new RowsBuilder(from, to - from);
    TopK best = new TopK(kept);
    float[] scores = new float[CandidateTable.CAPACITY];
    float[] net = new float[CandidateTable.CAPACITY];
    for (int v = from; v < to; v++) {
      if (given[v] == Matching.NONE) {
        table.load(v, candidates);
        float top = MOST_SCORE;
        for (int c = 0; c < table.size(); c++) {
          scores[c] = table.score(c, weights);
          net[c] = scores[c] - price(v, table.column(c));
          top = Math.max(top, scores[c]);
          best.offer(c, net[c]);
        }
        // The candidates that are cut count as a choice of nobody.
        double rest = 1;
        for (int c = 0; c < table.size(); c++) {
          rest += net[c] < best.bar() ? Math.exp(net[c] + MOST_SCORE - top) : 0;
        }
        float shift = top - MOST_SCORE + (float) Math.log(rest);
        for (int b = 0; b < best.size(); b++) {
          rows.add(table.column(best.item(b)), scores[best.item(b)] - shift);
        }
        best.clear();
      }
      rows.endRow();
    }
    return rows.build();
  }
}
