package org.grampa.assign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.junit.jupiter.api.Test;

class GreedyMatchingTest {
  @Property(seed = "1", tries = 300)
  void equalsTakingThePairsInOrderOfWeightAndThenOfEntry(
      @ForAll @IntRange(min = 1, max = 80) int rows,
      @ForAll @IntRange(min = 1, max = 80) int columns,
      @ForAll @IntRange(min = 1, max = 30) int each,
      @ForAll @IntRange(min = 1, max = 200) int levels,
      @ForAll boolean seeded) {
    Random random = new Random(rows);
    int[] ends = random.ints((long) rows * each, 0, columns).toArray();
    float[] weights = new float[ends.length];
    for (int e = 0; e < weights.length; e++) {
      weights[e] = random.nextInt(levels);
    }
    int[] expected = Matching.unmatched(rows);
    BitSet taken = new BitSet();
    if (seeded) {
      expected[rows - 1] = 0;
      taken.set(0);
    }
    int[] start = seeded ? expected.clone() : new int[0];
    IntStream.range(0, ends.length)
        .boxed()
        .sorted(Comparator.comparingDouble(e -> -weights[e]))
        .forEach(
            e -> {
              if (expected[e / each] == Matching.NONE && !taken.get(ends[e])) {
                expected[e / each] = ends[e];
                taken.set(ends[e]);
              }
            });
    int[] offsets = IntStream.rangeClosed(0, rows).map(row -> row * each).toArray();
    assertThat(GreedyMatching.of(new RowBlock(0, offsets, ends, weights), start, columns))
        .isEqualTo(expected);
  }

  /** Only one pair at a time is locally dominant here, so plain rounds would take n² steps. */
  @Test
  void aLongPathOfRisingWeightsIsMatchedFromItsHeavyEnd() {
    int n = 200_000;
    int[] offsets = IntStream.rangeClosed(0, n).map(row -> 2 * row).toArray();
    int[] columns = IntStream.range(0, 2 * n).map(e -> (e + 1) / 2).toArray();
    float[] weights = new float[2 * n];
    for (int e = 0; e < weights.length; e++) {
      weights[e] = e;
    }
    assertThat(GreedyMatching.of(new RowBlock(0, offsets, columns, weights), new int[0], n + 1))
        .isEqualTo(IntStream.rangeClosed(1, n).toArray());
  }
}
