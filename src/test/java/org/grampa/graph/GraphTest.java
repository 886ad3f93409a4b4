package org.grampa.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.testing.Engines;
import org.grampa.testing.Pair;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GraphTest {
  private final Pair pair = Pair.random(300, 3, 0.8, 1);

  @Property(tries = 200, seed = "1")
  void aVertexIsFoundExactlyWhereItStands(
      @ForAll @Size(max = 40) Set<@IntRange(max = 60) Integer> vertices,
      @ForAll @IntRange(max = 5) int skipped) {
    List<Integer> sorted = vertices.stream().sorted().toList();
    int[] array = sorted.stream().mapToInt(v -> v).toArray();
    int from = Math.min(skipped, array.length);
    for (int key = Matching.NONE; key <= 61; key++) {
      int at = sorted.indexOf(key);
      assertThat(Slices.find(array, from, array.length, key)).isEqualTo(at < from ? -1 : at);
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void routingBringsEachEntryItsNeighboursValue(Engine engine) {
    Graph graph = pair.a().on(engine, 5);
    Blocks<int[]> squares =
        graph
            .rows()
            .map(
                (i, rows) ->
                    IntStream.range(rows.firstRow(), rows.firstRow() + rows.rows())
                        .map(v -> v * v)
                        .toArray());
    try (Routing routing = new Routing(graph)) {
      Blocks<int[]> seen =
          routing
              .gather(squares, 1)
              .map(
                  (i, in) -> Arrays.stream(in.rows().columns()).map(c -> in.values()[c]).toArray());
      assertThat(Slices.join(seen.collect()))
          .isEqualTo(Arrays.stream(pair.a().rows().columns()).map(v -> v * v).toArray());
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void overlapCountsTheEdgesThatBruteForceFinds(Engine engine) {
    int[] truth = pair.truth();
    long expected = 0;
    for (int i = 0; i < truth.length; i++) {
      for (int k = 0; k < i; k++) {
        boolean inA = pair.a().rows().find(i, k) >= 0;
        expected += inA && pair.b().rows().find(truth[i], truth[k]) >= 0 ? 1 : 0;
      }
    }
    Overlap overlap = Overlap.of(pair.a().on(engine, 3), pair.b().on(engine, 4), truth);
    assertThat(overlap.commonEdges()).isEqualTo(expected).isPositive();
    assertThat(Arrays.stream(overlap.collectCommon()).sum()).isEqualTo(2 * expected);
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void anArcIsCommonOnlyWhenItRunsTheSameWay(Engine engine) {
    SmallGraph a = new GraphBuilder(3, true, true).add(0, 1, 2).add(1, 2, 3).add(2, 1, 5).build();
    SmallGraph b = new GraphBuilder(3, true, true).add(1, 0, 7).add(1, 2, 11).build();
    Overlap overlap = Overlap.of(a.on(engine), b.on(engine), new int[] {0, 1, 2});
    assertThat(a.shape().edges()).isEqualTo(3);
    assertThat(overlap.commonEdges()).isEqualTo(1);
    assertThat(overlap.product()).isEqualTo(33);
  }
}
