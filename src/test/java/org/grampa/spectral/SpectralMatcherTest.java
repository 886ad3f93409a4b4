package org.grampa.spectral;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.graph.GraphBuilder;
import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.pair.Matching;
import org.grampa.spectral.SpectralOptions.Rounding;
import org.grampa.spectral.SpectralOptions.Scale;
import org.grampa.testing.Engines;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

class SpectralMatcherTest {
  private static final Pair NOISY = Pair.random(200, 30, 0.95, 1);

  private static Named<Pair> shape(String name, int n, BiPredicate<Integer, Integer> joined) {
    List<int[]> edges = new ArrayList<>();
    for (int v = 0; v < n; v++) {
      for (int u = 0; u < v; u++) {
        if (joined.test(u, v)) {
          edges.add(new int[] {u, v});
        }
      }
    }
    return Named.of(name, Pair.of(n, edges, 1, 1));
  }

  static Stream<Named<Pair>> symmetricShapes() {
    return Stream.of(
        shape("a single edge", 2, (u, v) -> true),
        shape("a single vertex", 1, (u, v) -> false),
        shape("no edges", 5, (u, v) -> false),
        shape("a star", 300, (u, v) -> u == 0),
        shape("a clique", 40, (u, v) -> true),
        shape("a cycle", 100, (u, v) -> v == u + 1 || v - u == 99),
        shape("separate triangles and a lone vertex", 61, (u, v) -> u / 3 == v / 3));
  }

  @ParameterizedTest
  @MethodSource("symmetricShapes")
  void degenerateGraphsGetAMatchingThatKeepsDegrees(Pair pair) {
    for (SpectralOptions.Solver solver : SpectralOptions.Solver.values()) {
      for (Scale scale : Scale.values()) {
        for (Rounding rounding : List.of(Rounding.LAP, Rounding.PARTITIONED_LAP, Rounding.GREEDY)) {
          SpectralOptions options =
              Runs.using(solver).withScale(scale, List.of(1.0)).withRounding(rounding);
          int[] partners = Runs.match(Runs.local(), pair, options).matching().partners();
          assertThat(partners).as("%s", options).doesNotHaveDuplicates().doesNotContain(-1);
          int[] degrees = pair.b().degrees();
          assertThat(Arrays.stream(partners).map(v -> degrees[v]).toArray())
              .as("%s", options)
              .isEqualTo(pair.a().degrees());
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void renumberingTheInputRenumbersTheOutput(SpectralOptions.Solver solver) {
    Pair pair = Pair.random(120, 20, 0.8, 2);
    int[] newA = Pair.permutation(120, new Random(3));
    int[] newB = Pair.permutation(120, new Random(4));
    Pair renumbered = new Pair(renumber(pair.a(), newA), renumber(pair.b(), newB), new int[0]);
    SpectralOptions options = Runs.using(solver);
    int[] before = Runs.match(Runs.local(), pair, options).matching().partners();
    int[] after = Runs.match(Runs.local(), renumbered, options).matching().partners();
    assertThat(pair.accuracy(before)).as("wrong pairs must carry over too").isLessThan(0.8);
    assertThat(IntStream.range(0, 120).map(v -> after[newA[v]]).toArray())
        .isEqualTo(Arrays.stream(before).map(v -> newB[v]).toArray());
  }

  private static SmallGraph renumber(SmallGraph graph, int[] numbers) {
    GraphBuilder builder = new GraphBuilder(Arrays.stream(numbers).max().orElseThrow() + 1);
    RowBlock rows = graph.rows();
    for (int v = 0; v < graph.vertices(); v++) {
      for (int e = rows.offsets()[v]; e < rows.offsets()[v + 1]; e++) {
        builder.add(numbers[v], numbers[rows.columns()[e]]);
      }
    }
    return builder.build();
  }

  @Test
  void theSmallerGraphIsMatchedWhicheverComesFirst() {
    Pair pair = Pair.random(150, 30, 1, 5);
    SmallGraph padded = renumber(pair.b(), IntStream.range(0, 150).map(v -> v + 20).toArray());
    SpectralOptions options = Runs.raw(SpectralOptions.Solver.KRYLOV, 1);
    int[] forward =
        Runs.match(Runs.local(), new Pair(pair.a(), padded, new int[0]), options)
            .matching()
            .partners();
    assertThat(forward).isEqualTo(Arrays.stream(pair.truth()).map(v -> v + 20).toArray());
    int[] backward =
        Runs.match(Runs.local(), new Pair(padded, pair.a(), new int[0]), options)
            .matching()
            .partners();
    assertThat(backward).isEqualTo(Matching.invert(forward, 170));
  }

  @Test
  void theSweepKeepsTheEtaWithTheMostCommonEdges() {
    List<Double> etas = List.of(5.0, 0.2, 20.0);
    SpectralResult swept =
        Runs.match(Runs.local(), NOISY, SpectralOptions.DEFAULTS.withScale(Scale.STANDARD, etas));
    SpectralResult alone = Runs.match(Runs.local(), NOISY, SpectralOptions.DEFAULTS);
    assertThat(swept.settings()).containsEntry("eta", 0.2).containsEntry("rounding", "lap");
    assertThat(swept.matching().partners()).isEqualTo(alone.matching().partners());
    assertThat((List<?>) swept.settings().get("sweep"))
        .hasSize(3)
        .anyMatch(Map.of("eta", 0.2, "commonEdges", alone.overlap().commonEdges())::equals);
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void candidatesLeadWithThePartnerAndHoldMoreOfTheTruth(Engine engine) {
    Pair pair = Pair.random(200, 30, 0.9, 1);
    SpectralOptions options =
        new SpectralOptions(
            SpectralOptions.Solver.KRYLOV,
            null,
            Scale.STANDARD,
            List.of(),
            null,
            null,
            null,
            true,
            false,
            5);
    SpectralResult result = Runs.match(Job.quiet(engine, 1), pair, options);
    RowBlock top = RowBlock.join(result.candidates().collect());
    int[] partners = result.matching().partners();
    int listed = 0;
    for (int v = 0; v < 200; v++) {
      assertThat(top.length(v)).isEqualTo(5);
      int best =
          IntStream.range(top.offsets()[v], top.offsets()[v + 1])
              .boxed()
              .max(Comparator.comparing(top::value))
              .orElseThrow();
      assertThat(top.columns()[best]).isEqualTo(partners[v]);
      listed += top.find(v, pair.truth()[v]) >= 0 ? 1 : 0;
    }
    assertThat(listed / 200.0).isGreaterThan(pair.accuracy(partners) + 0.1);
  }
}
