package org.grampa.match.propagate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.engine.Shared;
import org.grampa.graph.Graph;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;
import org.grampa.match.AutoOptions;
import org.grampa.match.AutoResult;
import org.grampa.match.Matches;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.Score;
import org.grampa.match.spread.SpreadMatchingBp;
import org.grampa.testing.Engines;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** One round of the propagation, against its definition. */
class ScoringTest {
  private static final RunSettings SETTINGS = RunSettings.plain(1, new int[0]);

  @Property(tries = 10, seed = "1")
  void scoresEqualTheFormulaWithHubsAndWithTiles(@ForAll int seed, @ForAll boolean tiled) {
    Random random = new Random(seed);
    List<int[]> edges = new ArrayList<>();
    for (int e = 0; e < 1500; e++) {
      edges.add(
          new int[] {e % 2 == 0 ? random.nextInt(2) : random.nextInt(500), random.nextInt(500)});
    }
    Pair pair = Pair.of(500, edges, 0.9, seed);
    RowsBuilder builder = new RowsBuilder(0, 500);
    for (int v = 0; v < 500; v++) {
      builder.add(pair.truth()[v], 0.6f);
      builder.add(random.nextInt(500), 0.2f);
      builder.endRow();
    }
    RowBlock beliefs = builder.build();
    Engine engine = Engines.local();
    Job job = tiled ? Matches.withoutBroadcast(engine) : Job.quiet(engine, 1);
    Graph a = pair.a().on(engine, 3);
    Graph b = pair.b().on(engine, 3);
    Score score = Score.initial(a, b);
    CandidateGenerator generator =
        new CandidateGenerator(MatchProblem.of(job, a, b, Hints.NONE), new int[0]);
    Shared<Round> round =
        engine.share(generator.round(0, SETTINGS, score, Beliefs.of(beliefs, 500)));
    RowBlock found = RowBlock.join(generator.candidates(round).collect());
    assertThat(IntStream.range(0, 500).filter(v -> found.find(v, pair.truth()[v]) >= 0).count())
        .isGreaterThan(400);
    for (int i = 0; i < 500; i += 7) {
      for (int e = found.offsets()[i]; e < found.offsets()[i + 1]; e++) {
        assertThat((double) found.value(e))
            .isCloseTo(score(pair, beliefs, score, i, found.columns()[e]), within(0.05));
      }
    }
  }

  private static double score(Pair pair, RowBlock beliefs, Score score, int i, int j) {
    RowBlock a = pair.a().rows();
    RowBlock b = pair.b().rows();
    double gap = Math.sqrt(a.length(i)) - score.rootOfB(j, b.length(j));
    double sum = -score.degreeCost() * gap * gap;
    for (int k = 0; k < beliefs.rows(); k++) {
      for (int e = beliefs.offsets()[k]; e < beliefs.offsets()[k + 1]; e++) {
        int inA = a.find(i, k) >= 0 ? 1 : 0;
        int inB = b.find(j, beliefs.columns()[e]) >= 0 ? 1 : 0;
        sum +=
            beliefs.value(e)
                * (score.reward() * inA * inB
                    - score.missA() * inA
                    - score.missB() * inB
                    + score.absence());
      }
    }
    return sum;
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void marginalsAreExactOnATreeTogetherAndSpread(Engine engine) {
    // Row 0 may take column 0 or 1, and row 1 only column 1, with weights 2, 3 and 5.
    RowBlock first = new RowBlock(0, new int[] {0, 2}, new int[] {0, 1}, scoresOf(2, 3));
    RowBlock second = new RowBlock(1, new int[] {0, 1}, new int[] {1}, scoresOf(5));
    Shared<Round> round =
        engine.share(
            new Round(0, SETTINGS, null, null, List.of(), new float[2], Round.Cutoff.USUAL));
    float total = 1 + 2 + 3 + 5 + 2 * 5;
    float[] exact = {(2 + 2 * 5) / total, 3 / total, (5 + 2 * 5) / total};
    for (Marginals marginals :
        List.of(
            Marginals.together(engine.distribute(List.of(first, second)), round, 2),
            SpreadMatchingBp.solve(engine.distribute(List.of(first, second)), round, 2))) {
      assertThat(chances(marginals).weights()).containsExactly(exact, within(1e-4f));
    }
  }

  @Property(tries = 20, seed = "1")
  void spreadBpAgreesWithOneJvmAndLeavesFixedColumnsAlone(@ForAll int seed) {
    Random random = new Random(seed);
    int columns = 60 + random.nextInt(100);
    RowsBuilder builder = new RowsBuilder(0, 40);
    for (int r = 0; r < 40; r++) {
      for (int column : random.ints(0, columns).distinct().limit(r % 4).toArray()) {
        builder.add(column, 8 * random.nextFloat());
      }
      builder.endRow();
    }
    RowBlock scores = builder.build();
    int[] fixed = Matching.unmatched(40);
    fixed[0] = scores.columns()[0];
    Engine engine = Engines.local();
    Blocks<RowBlock> blocks = engine.distribute(scores.split(Ranges.even(40, 5)));
    Shared<Round> round =
        engine.share(
            new Round(
                0,
                RunSettings.plain(1, fixed),
                null,
                null,
                List.of(),
                new float[2],
                Round.Cutoff.USUAL));
    Marginals together = Marginals.together(blocks, round, columns);
    Marginals spread = SpreadMatchingBp.solve(blocks, round, columns);
    assertThat(chances(spread).columns())
        .isEqualTo(chances(together).columns())
        .doesNotContain(fixed[0]);
    assertThat(chances(spread).weights())
        .containsExactly(chances(together).weights(), within(0.01f));
    assertThat(spread.prices()).containsExactly(together.prices(), within(0.05f));
  }

  @Test
  void spreadBpOnSparkAgreesWithOneJvmOnAHundredThousandRows() {
    int size = 100_000;
    Random random = new Random(1);
    int[] truth = Pair.permutation(size, random);
    RowsBuilder builder = new RowsBuilder(0, size);
    for (int r = 0; r < size; r++) {
      builder.add(truth[r], 6 + 8 * random.nextFloat());
      for (int rival = 0; rival < 7; rival++) {
        builder.add(random.nextInt(size), 8 * random.nextFloat());
      }
      builder.endRow();
    }
    List<RowBlock> blocks = builder.build().split(Ranges.even(size, 6));
    Round round = new Round(0, SETTINGS, null, null, List.of(), new float[2], Round.Cutoff.USUAL);
    Engine local = Engines.local();
    RowBlock together =
        chances(Marginals.together(local.distribute(blocks), local.share(round), size));
    try (Engine spark = Engines.spark()) {
      RowBlock spread =
          chances(SpreadMatchingBp.solve(spark.distribute(blocks), spark.share(round), size));
      double gap = 0;
      for (int r = 0; r < size; r++) {
        gap += Math.abs(value(spread, r, truth[r]) - value(together, r, truth[r]));
      }
      assertThat(gap / size).isLessThan(0.01);
      assertThat(IntStream.range(0, size).filter(r -> value(spread, r, truth[r]) > 0.2).count())
          .isGreaterThan(size / 2);
    }
  }

  private static float value(RowBlock rows, int r, int column) {
    int entry = rows.find(r, column);
    return entry < 0 ? 0 : rows.value(entry);
  }

  private static RowBlock chances(Marginals marginals) {
    return RowBlock.join(marginals.blocks().stream().map(Marginals.Block::chances).toList());
  }

  private static float[] scoresOf(double... weights) {
    float[] scores = new float[weights.length];
    for (int k = 0; k < scores.length; k++) {
      scores[k] =
          (float) (Math.log(weights[k]) / MatchingBp.INVERSE_TEMPERATURE + MatchingBp.EVEN_SCORE);
    }
    return scores;
  }

  @Test
  void aHubWithAHundredThousandLeavesIsMatchedLeafForLeaf() {
    matchAHub(100_000);
  }

  @Test
  @Tag("slow")
  void soIsOneWithAMillion() {
    matchAHub(1_000_000);
  }

  private static void matchAHub(int leaves) {
    List<int[]> edges = new ArrayList<>();
    Random random = new Random(1);
    IntStream.range(0, 3000)
        .forEach(e -> edges.add(new int[] {random.nextInt(300), random.nextInt(300)}));
    IntStream.range(300, 300 + leaves).forEach(leaf -> edges.add(new int[] {0, leaf}));
    Pair pair = Pair.of(300 + leaves, edges, 1, 1);
    AutoResult result =
        Matches.of(Matches.withoutBroadcast(Engines.local()), pair, new AutoOptions(0, 0));
    assertThat(result.overlap().commonEdges()).isGreaterThan(pair.a().shape().edges() * 99 / 100);
    assertThat(result.matching().collect().confidence()[300])
        .isCloseTo(1f / leaves, within(0.2f / leaves));
  }
}
