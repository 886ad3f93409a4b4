package org.grampa.match.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Engine;
import org.grampa.graph.Graph;
import org.grampa.graph.GraphBuilder;
import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;
import org.grampa.testing.Engines;
import org.grampa.testing.Pair;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SubgraphsTest {
  private final SmallGraph whole = Pair.random(120, 12, 1, 1).a();
  private final RowBlock rows = whole.rows();

  private IntStream common(int v, int w) {
    return IntStream.range(0, 120).filter(k -> rows.find(v, k) >= 0 && rows.find(w, k) >= 0);
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void theCoreIsWhatBruteForceFinds(Engine engine) {
    Graph graph = whole.on(engine, 4);
    int[] core = Subgraphs.busiest(graph, 20, 0);
    assertThat(Arrays.stream(core).boxed())
        .containsExactlyElementsOf(
            IntStream.range(0, 120)
                .boxed()
                .sorted(Comparator.comparingInt(v -> -rows.length(v)))
                .limit(20)
                .toList());
    double[] edges = Subgraphs.edges(graph, List.of(core)).get(0);
    double[] common = Subgraphs.commonNeighbours(graph, core);
    for (int cell = 0; cell < 400; cell++) {
      int v = core[cell / 20];
      int w = core[cell % 20];
      double sum = v == w ? 0 : common(v, w).mapToDouble(k -> 1.0 / rows.length(k)).sum();
      assertThat(edges[cell]).isEqualTo(rows.find(v, w) >= 0 ? 1.0 : 0.0);
      assertThat(common[cell]).isCloseTo(Math.sqrt(sum), within(1e-6));
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void trianglesAreCountedUntilTheWorkIsSpent(Engine engine) {
    Graph graph = whole.on(engine, 4);
    int[] centres = {90, 7, 33};
    List<int[]> lists = graph.neighbours(centres);
    long work = lists.stream().flatMapToInt(Arrays::stream).map(rows::length).sum() - 1L;
    List<int[]> triangles = Triangles.around(graph, lists, work);
    assertThat(triangles).hasSize(2);
    for (int c = 0; c < 2; c++) {
      int centre = centres[c];
      assertThat(triangles.get(c))
          .isEqualTo(
              Arrays.stream(lists.get(c)).map(k -> (int) common(centre, k).count()).toArray());
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void aRingOfTrianglesIsClusteredAndARandomGraphIsNot(Engine engine) {
    GraphBuilder ring = new GraphBuilder(500);
    IntStream.range(0, 500).forEach(v -> ring.add(v, (v + 1) % 500).add(v, (v + 2) % 500));
    assertThat(Triangles.clustered(ring.build().on(engine, 3))).isTrue();
    assertThat(Triangles.clustered(Pair.random(500, 4, 1, 1).a().on(engine, 3))).isFalse();
  }
}
