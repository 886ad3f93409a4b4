package org.grampa.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.testing.Engines;
import org.grampa.testing.RandomBlocks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The ways to move values between blocks, against the same work on whole arrays. */
class MovesTest {
  @Test
  void theLocatorFindsTheBlockThatBisectionFinds() {
    for (Random random : RandomBlocks.draws(Engines.local())) {
      Ranges ranges = RandomBlocks.ranges(random, 1 + random.nextInt(1 << random.nextInt(14)));
      int[] all = IntStream.range(0, ranges.vertices()).toArray();
      assertThat(Arrays.stream(all).map(new Locator(ranges)::blockOf).toArray())
          .isEqualTo(Arrays.stream(all).map(ranges::blockOf).toArray());
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void fetchedValuesComeInTheOrderAsked(Engine engine) {
    for (Random random : RandomBlocks.draws(engine)) {
      int[] values = random.ints(1 + random.nextInt(40)).toArray();
      Ranges owners = RandomBlocks.ranges(random, values.length);
      Blocks<int[]> held = RandomBlocks.split(engine, values, owners);
      int[] wanted = random.ints(random.nextInt(60), -1, values.length).toArray();
      Blocks<int[]> askers =
          RandomBlocks.split(engine, wanted, RandomBlocks.ranges(random, wanted.length));
      int[] expected = Arrays.stream(wanted).map(v -> v < 0 ? 0 : values[v]).toArray();
      assertThat(Slices.join(Fetch.values(held, owners, askers).collect())).isEqualTo(expected);
      assertThat(Fetch.values(held, owners, wanted)).isEqualTo(expected);
      Blocks<int[]> shuffled =
          Fetch.of(
              held, owners, askers, (block, rows) -> Slices.rows(block, 1, rows), Slices::join);
      assertThat(Slices.join(shuffled.collect())).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void mailReachesItsVerticesInTheOrderSent(Engine engine) {
    for (Random random : RandomBlocks.draws(engine)) {
      Ranges owners = RandomBlocks.ranges(random, 30);
      int[] addresses = random.ints(random.nextInt(300), 0, 30).toArray();
      Ranges senders = RandomBlocks.ranges(random, addresses.length);
      List<int[]> received =
          RandomBlocks.split(engine, addresses, senders)
              .exchange(
                  owners.count(),
                  (i, some) -> {
                    Mail mail = new Mail(owners);
                    for (int k = 0; k < some.length; k++) {
                      mail.add(some[k], senders.start(i) + k);
                    }
                    return mail.messages();
                  })
              .map((i, inbox) -> Mail.sort(inbox, 1, owners.start(i), owners.length(i)).values())
              .collect();
      assertThat(Slices.join(received))
          .isEqualTo(
              IntStream.range(0, addresses.length)
                  .boxed()
                  .sorted(Comparator.comparingInt(k -> addresses[k]))
                  .mapToInt(k -> k)
                  .toArray());
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void reblockedValuesLieInTheWantedRanges(Engine engine) {
    for (Random random : RandomBlocks.draws(engine)) {
      int[] values = random.ints(random.nextInt(20)).toArray();
      Ranges held = RandomBlocks.ranges(random, values.length);
      Ranges wanted = RandomBlocks.ranges(random, values.length);
      assertThat(
              Reblocking.values(RandomBlocks.split(engine, values, held), held, wanted).collect())
          .containsExactlyElementsOf(RandomBlocks.split(Engines.local(), values, wanted).collect());
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void degreesInBlocksGiveTheCutsOfTheWhole(Engine engine) {
    for (Random random : RandomBlocks.draws(engine)) {
      int[] degrees =
          random.ints(1 + random.nextInt(50), 0, 40).map(d -> d == 39 ? 900 : d / 8).toArray();
      Ranges held = RandomBlocks.ranges(random, degrees.length);
      int count = 1 + random.nextInt(20);
      assertThat(
              Ranges.balanced(RandomBlocks.split(engine, degrees, held), held, size -> count)
                  .starts())
          .isEqualTo(Ranges.balanced(degrees, count).starts());
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void eachSideIsRankedByFallingDegreeAndThenByNumber(Engine engine) {
    for (Random random : RandomBlocks.draws(engine)) {
      int left = 1 + random.nextInt(20);
      GraphBuilder builder = new GraphBuilder(40).left(left);
      random
          .ints(30, 0, left)
          .boxed()
          .toList()
          .forEach(v -> builder.add(v, random.nextInt(left, 40)));
      SmallGraph graph = builder.build();
      int[] degrees = graph.degrees();
      int[] expected = new int[40];
      Arrays.setAll(
          expected,
          v ->
              degrees[v] == 0
                  ? Integer.MAX_VALUE
                  : (int)
                      IntStream.range(0, 40)
                          .filter(w -> (w < left) == (v < left))
                          .filter(
                              w -> degrees[w] > degrees[v] || (degrees[w] == degrees[v] && w < v))
                          .count());
      assertThat(Slices.join(DegreeOrder.ranks(graph.on(engine, 1 + random.nextInt(5))).collect()))
          .isEqualTo(expected);
    }
  }
}
