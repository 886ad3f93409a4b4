package org.grampa.assign;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.engine.Shared;
import org.grampa.graph.Ranges;
import org.grampa.graph.pair.Matching;
import org.grampa.linalg.TallMatrix;
import org.grampa.testing.Engines;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class RoundingTest {
  /** Two sets of points; X is their dot products. */
  private record Clouds(int rows, int columns, int width, float[] f, float[] g) {
    /** Small integers give exact products, and with few levels many ties and twins. */
    static Clouds integers(int rows, int columns, int width, int levels, long seed) {
      Random random = new Random(seed);
      float[][] points = {new float[rows * width], new float[columns * width]};
      for (float[] values : points) {
        IntStream.range(0, values.length)
            .forEach(at -> values[at] = random.nextInt(levels) - levels / 3);
      }
      return new Clouds(rows, columns, width, points[0], points[1]);
    }

    /** Row i is a noisy copy of column truth[i]. */
    static Clouds planted(int[] truth, int width, double noise) {
      Random random = new Random(1);
      float[] f = new float[truth.length * width];
      float[] g = new float[f.length];
      for (int at = 0; at < f.length; at++) {
        f[at] = (float) random.nextGaussian();
        g[truth[at / width] * width + at % width] = (float) random.nextGaussian(f[at], noise);
      }
      return new Clouds(truth.length, truth.length, width, f, g);
    }

    double[] scores() {
      return IntStream.range(0, rows * columns)
          .mapToDouble(at -> dot(f, at / columns, g, at % columns))
          .toArray();
    }

    double dot(float[] left, int i, float[] right, int j) {
      return IntStream.range(0, width)
          .mapToDouble(k -> left[i * width + k] * right[j * width + k])
          .sum();
    }

    TallMatrix on(Engine engine, float[] values) {
      int count = values.length / width;
      return new TallMatrix(Ranges.even(count, 1), width, engine.distribute(List.of(values)))
          .in(Ranges.even(count, 3));
    }

    Similarity on(Engine engine, boolean dense) {
      TallMatrix left = on(engine, f);
      TallMatrix right = on(engine, g);
      return dense ? Similarity.multiplied(left, right) : Similarity.factored(left, right);
    }
  }

  @Property(seed = "1", tries = 80)
  void lapReachesTheOptimumWithTiesAndRectangles(
      @ForAll @IntRange(min = 1, max = 120) int rows,
      @ForAll @IntRange(min = 1, max = 120) int columns,
      @ForAll @IntRange(min = 1, max = 4) int width,
      @ForAll @IntRange(min = 1, max = 40) int levels,
      @ForAll boolean dense) {
    Clouds clouds = Clouds.integers(rows, columns, width, levels, rows);
    Job job = Jobs.scattered(Engines.local());
    int[] partners = PricedLap.round(job, clouds.on(job.engine(), dense));
    assertThat(Optimum.total(clouds.scores(), columns, partners))
        .isEqualTo(Optimum.of(clouds.scores(), rows, columns), within(1e-9));
  }

  /** On Spark each batch is a job. Unrelated points in a plane make long chains of bids. */
  @Test
  void anAuctionPricesItsRowsInFewBatches() {
    int n = 1000;
    double[] scores = Clouds.integers(n, n, 2, 1000, 1).scores();
    int[] all = IntStream.range(0, n).toArray();
    int[] batches = {0};
    Auction.Pricing pricing =
        (rows, sizes, prices) -> {
          batches[0]++;
          List<Shortlist> lists = new ArrayList<>();
          for (int i = 0; i < rows.length; i++) {
            Selection best = new Selection(rows[i], sizes[i]);
            best.scanSome(scores, rows[i] * n, all, prices);
            lists.add(best.shortlist(prices));
          }
          return lists;
        };
    new Auction(pricing, Twins.none(n), Twins.none(n), new double[n]).solve(share -> {});
    assertThat(batches[0]).isLessThan(50);
  }

  @Property(seed = "2", tries = 40)
  void theDistributedRoundingsMatchAllOfTheSmallerSide(
      @ForAll @IntRange(min = 1, max = 700) int rows,
      @ForAll @IntRange(min = 1, max = 700) int columns,
      @ForAll @IntRange(min = 1, max = 9) int levels,
      @ForAll boolean greedy) {
    Job job = Jobs.scattered(Engines.local());
    Similarity x = Clouds.integers(rows, columns, 2, levels, rows).on(job.engine(), rows % 4 == 0);
    int[] partners = greedy ? GreedyMatching.round(job, x, "") : PartitionedLap.round(job, x, "");
    assertThat(Arrays.stream(partners).filter(j -> j != Matching.NONE).toArray())
        .doesNotHaveDuplicates()
        .hasSize(Math.min(rows, columns));
  }

  @Property(seed = "3", tries = 60)
  void aPartIsSolvedExactly(@ForAll @IntRange(min = 1, max = 40) int size, @ForAll long seed) {
    Random random = new Random(seed);
    Pairs.Builder gains = new Pairs.Builder();
    double[] dense = new double[size * size];
    for (int at = 0; at < dense.length; at++) {
      if (random.nextInt(size) < 3) {
        dense[at] = random.nextInt(6);
        gains.add(at / size, at % size, (float) dense[at]);
      }
    }
    Pairs won = PartitionedLap.solve(gains.build());
    assertThat(won.rows()).doesNotHaveDuplicates();
    assertThat(won.columns()).doesNotHaveDuplicates();
    assertThat(IntStream.range(0, won.size()).mapToDouble(at -> won.scores()[at]).sum())
        .isEqualTo(Optimum.of(dense, size, size), within(1e-9));
  }

  @Test
  void greedyEqualsTakingTheNearestPairsOneByOne() {
    Clouds clouds = Clouds.planted(Pair.permutation(100, new Random(1)), 5, 1);
    double[] scores = clouds.scores();
    int[] expected = Matching.unmatched(100);
    BitSet taken = new BitSet();
    IntStream.range(0, scores.length)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                at ->
                    clouds.dot(clouds.f, at / 100, clouds.f, at / 100)
                        + clouds.dot(clouds.g, at % 100, clouds.g, at % 100)
                        - 2 * scores[at]))
        .forEach(
            at -> {
              if (expected[at / 100] == Matching.NONE && !taken.get(at % 100)) {
                expected[at / 100] = at % 100;
                taken.set(at % 100);
              }
            });
    Job job = Jobs.scattered(Engines.local());
    assertThat(GreedyMatching.round(job, clouds.on(job.engine(), false), "")).isEqualTo(expected);
  }

  @Test
  void argmaxTakesEachRowsLargestEntry() {
    Clouds clouds = Clouds.integers(50, 70, 3, 30, 1);
    double[] scores = clouds.scores();
    Job job = Jobs.scattered(Engines.local());
    int[] partners = Argmax.round(job, clouds.on(job.engine(), false));
    for (int i = 0; i < 50; i++) {
      assertThat(scores[i * 70 + partners[i]])
          .isEqualTo(Arrays.stream(scores, i * 70, i * 70 + 70).max().orElseThrow());
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void everyRoundingFindsAPlantedMatchingWithNothingBroadcast(Engine engine) {
    int[] truth = Pair.permutation(600, new Random(2));
    Clouds clouds = Clouds.planted(truth, 24, 0.4);
    Job job = Jobs.scattered(engine);
    assertThat(PricedLap.round(job, clouds.on(engine, false))).isEqualTo(truth);
    assertThat(PricedLap.round(job, clouds.on(engine, true))).isEqualTo(truth);
    assertThat(GreedyMatching.round(job, clouds.on(engine, false), "")).isEqualTo(truth);
    assertThat(PartitionedLap.round(job, clouds.on(engine, true), "")).isEqualTo(truth);
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void cellsFindMostNearNeighbours(Engine engine) {
    int[] truth = Pair.permutation(4000, new Random(3));
    Pairs found = nearestByCells(engine, Clouds.planted(truth, 24, 0.2));
    assertThat(
            IntStream.range(0, found.size())
                .filter(at -> truth[found.rows()[at]] == found.columns()[at])
                .count())
        .isGreaterThan(3800);
  }

  @Test
  void equalPointsSpreadOverEqualColumns() {
    float[] ones = new float[3 * 5000];
    Arrays.fill(ones, 1);
    Pairs found = nearestByCells(Engines.local(), new Clouds(5000, 5000, 3, ones, ones));
    assertThat(Arrays.stream(found.columns()).distinct().count()).isGreaterThan(2000);
  }

  @Test
  void placingABlockTakesNoMemoryForTheRowsBeforeIt() {
    int first = 10_000_000;
    Engine engine = Job.inline(1).engine();
    Clouds clouds = Clouds.integers(20, 20, 3, 30, 1);
    Ranges last = new Ranges(new int[] {first, first + 20});
    BitSet open = new BitSet();
    open.set(first, first + 20);
    Blocks<Pairs> placed =
        Cells.place(
            engine.share(Cells.sample(clouds.on(engine, clouds.g), Similarity.all(20), 5, 1)),
            new TallMatrix(last, 3, engine.distribute(List.of(clouds.f))),
            open,
            1);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(placed.collect().get(0).rows()).isEqualTo(open.stream().toArray());
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(3L * first);
  }

  private static Pairs nearestByCells(Engine engine, Clouds clouds) {
    BitSet all = Similarity.all(clouds.rows);
    int[] ones = IntStream.range(0, clouds.rows).map(row -> 1).toArray();
    try (Search search =
            new CellSearch(
                Jobs.scattered(engine),
                clouds.on(engine, clouds.f),
                clouds.on(engine, clouds.g),
                all,
                all);
        Shared<Query> query =
            engine.share(new Query(ones, clouds.on(engine, false).startingPrices()))) {
      return Pairs.join(search.best(query).collect());
    }
  }
}
