package org.grampa.match.spread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.grampa.assign.GreedyMatching;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.match.propagate.Marginals;
import org.grampa.match.propagate.MatchingBp;
import org.grampa.testing.Engines;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Belief propagation and greedy rounding over blocks, against their forms in one JVM. */
class OneToOneTest {
  private static final int ROWS = 40;

  private static RowBlock scores(Random random, int columns) {
    RowsBuilder rows = new RowsBuilder(0, ROWS);
    for (int r = 0; r < ROWS; r++) {
      for (int column : random.ints(0, columns).distinct().limit(r % 4).toArray()) {
        rows.add(column, 10 * random.nextFloat() - 2);
      }
      rows.endRow();
    }
    return rows.build();
  }

  private static RowBlock chances(Engine engine, RowBlock scores, int columns, int sweeps) {
    Blocks<MatchingBp> bidders =
        engine
            .distribute(scores.split(Ranges.even(scores.rows(), 5)))
            .map((i, rows) -> MatchingBp.open(rows));
    return RowBlock.join(
        SpreadMatchingBp.solve(bidders, Ranges.even(columns, 3), sweeps)
            .map((i, block) -> block.chances())
            .collect());
  }

  private static float score(double weight) {
    return (float) (Math.log(weight) / MatchingBp.INVERSE_TEMPERATURE + MatchingBp.EVEN_SCORE);
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void marginalsAreExactOnATreeTogetherAndSpread(Engine engine) {
    // Row 0 may take column 0 or 1, and row 1 only column 1, with weights 2, 3 and 5.
    float[] values = {score(2), score(3), score(5)};
    RowBlock scores = new RowBlock(0, new int[] {0, 2, 3}, new int[] {0, 1, 1}, values);
    float total = 1 + 2 + 3 + 5 + 2 * 5;
    float[] exact = {(2 + 2 * 5) / total, 3 / total, (5 + 2 * 5) / total};
    assertThat(chances(engine, scores, 2, 3).weights()).containsExactly(exact, within(1e-4f));
    assertThat(Marginals.of(scores, new int[0], 2).rows().chances().weights())
        .containsExactly(exact, within(1e-4f));
  }

  @Property(tries = 20, seed = "1")
  void spreadBpAgreesWithOneJvm(@ForAll int seed) {
    Random random = new Random(seed);
    int columns = 60 + random.nextInt(100);
    RowBlock scores = scores(random, columns);
    RowBlock together = Marginals.of(scores, new int[0], columns).rows().chances();
    RowBlock spread = chances(Engines.local(), scores, columns, 12);
    assertThat(spread.columns()).isEqualTo(together.columns());
    assertThat(spread.weights()).containsExactly(together.weights(), within(0.01f));
  }

  @Property(tries = 30, seed = "1")
  void suitorsAreOneToOneAtOnceAndGreedyInTheEnd(@ForAll int seed) {
    RowBlock weights = scores(new Random(seed), 25);
    Ranges ofA = Ranges.even(ROWS, 4);
    Blocks<RowBlock> blocks = Engines.local().distribute(weights.split(ofA));
    int[] early = Suitors.match(blocks, ofA, Ranges.even(25, 3), 1).collect().partners();
    assertThat(Arrays.stream(early).filter(column -> column >= 0))
        .isNotEmpty()
        .doesNotHaveDuplicates();
    assertThat(Suitors.match(blocks, ofA, Ranges.even(25, 3), 60).collect().partners())
        .isEqualTo(GreedyMatching.of(weights, new int[0], 25));
  }
}
