package org.grampa.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.util.LongAccumulator;
import org.grampa.testing.Engines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class BlocksTest {
  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void messagesArriveBySenderAndThenInTheOrderSent(Engine engine) {
    Blocks<List<String>> inboxes =
        engine
            .distribute(List.of("a", "b", "c"))
            .exchange(3, (i, s) -> List.of(new Message<>(2, s + 1), new Message<>(2, s + 2)));
    assertThat(inboxes.collect())
        .containsExactly(List.of(), List.of(), List.of("a1", "a2", "b1", "b2", "c1", "c2"));
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void kernelsSeeTheIndexOfTheirResult(Engine engine) {
    Blocks<String> letters = engine.distribute(List.of("a", "b"));
    Blocks<String> all = letters.cross(letters, (i, x, y) -> i + x + y).concat(letters);
    List<String> seen = new ArrayList<>();
    all.zip(engine.generate(6, i -> -i), (i, s, n) -> s + n)
        .map((i, s) -> s + i)
        .forEach(seen::add);
    assertThat(seen).containsExactly("0aa00", "1ab-11", "2ba-22", "3bb-33", "a-44", "b-55");
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void aKernelsFailureReachesTheCaller(Engine engine) {
    Blocks<String> failing =
        engine.generate(
            3,
            i -> {
              throw new BadInputException("line 7");
            });
    assertThatThrownBy(failing::collect).hasMessageContaining("line 7");
  }

  @Test
  void droppedShufflesAreRepeatedWhenALostBlockNeedsThem() {
    try (SparkEngine engine = Engines.spark()) {
      LongAccumulator sent = engine.context().sc().longAccumulator();
      Blocks<List<Integer>> inboxes =
          engine
              .generate(2, i -> i)
              .exchange(
                  2,
                  (i, block) -> {
                    sent.add(1);
                    return List.of(new Message<>(1 - i, block));
                  });
      Blocks<List<Integer>> kept = inboxes.keep().force();
      kept.map((i, block) -> block).keep().force().dropShuffles();
      inboxes.force();
      assertThat(sent.value()).as("a shuffle behind kept blocks stays").isEqualTo(2);

      kept.dropShuffles();
      kept.force();
      assertThat(sent.value()).isEqualTo(2);
      ((SparkBlocks<?>) kept).rdd().unpersist(true);
      assertThat(kept.collect()).containsExactly(List.of(1), List.of(0));
      assertThat(sent.value()).isEqualTo(4);
    }
  }

  @Test
  void cuttingBoundsLineageAndClosingFreesTheCache() {
    SparkEngine engine = Engines.spark();
    // Not their number: Spark forgets other tests' RDDs whenever the garbage collector runs.
    Set<Integer> cachedBefore = Set.copyOf(engine.context().getPersistentRDDs().keySet());
    Blocks<Integer> sums = engine.generate(2, i -> i);
    for (int step = 1; step <= 100; step++) {
      sums = sums.map((i, sum) -> sum + 1);
      sums = step % 25 == 0 ? sums.cut() : sums;
    }
    assertThat(sums.collect()).containsExactly(100, 101);
    assertThat(engine.toRdd(sums).toDebugString().lines().count()).isLessThan(10);
    engine.close();
    assertThat(engine.context().getPersistentRDDs().keySet()).isSubsetOf(cachedBefore);
  }
}
