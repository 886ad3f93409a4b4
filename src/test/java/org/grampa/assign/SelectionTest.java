package org.grampa.assign;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class SelectionTest {
  @Property(seed = "1", tries = 300)
  void keepsWhatSortingByValueAndThenByHashWould(
      @ForAll @IntRange(min = 1, max = 600) int columns,
      @ForAll @IntRange(min = 1, max = 70) int wanted,
      @ForAll @IntRange(min = 1, max = 1000) int levels) {
    Random random = new Random(columns);
    double[] scores = random.ints(columns, 0, levels).asDoubleStream().toArray();
    int[] ids = IntStream.range(0, columns).toArray();
    Selection selection = new Selection(7, wanted);
    selection.scanSome(scores, 0, ids, new double[columns]);
    Pairs.Builder kept = new Pairs.Builder();
    selection.addTo(kept);
    Comparator<Integer> order =
        Comparator.<Integer>comparingDouble(column -> scores[column])
            .thenComparingLong(column -> Selection.tieBreak(7, column));
    assertThat(kept.build().columns())
        .containsExactlyInAnyOrder(
            IntStream.of(ids)
                .boxed()
                .sorted(order.reversed())
                .limit(wanted)
                .mapToInt(id -> id)
                .toArray());
  }
}
