package org.grampa.match;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.grampa.graph.pair.Matching;
import org.grampa.match.assess.Verdict;
import org.grampa.testing.Engines;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Confidences where brute force knows the answer. */
class TinyGraphsTest {
  private static Pair path(int vertices) {
    return Pair.of(
        vertices, IntStream.range(1, vertices).mapToObj(v -> new int[] {v - 1, v}).toList(), 1, 1);
  }

  @ParameterizedTest
  @CsvSource({"6", "10", "40"})
  void aPathCanBeReadFromEitherEnd(int vertices) {
    for (float confidence : Matches.of(path(vertices)).matching().collect().confidence()) {
      assertThat(confidence).isCloseTo(0.5f, within(0.05f));
    }
  }

  @Test
  void copiesOfTheSmallestAsymmetricTreeAreSure() {
    Pair pair =
        Pair.of(7, List.of(new int[][] {{0, 1}, {0, 2}, {2, 3}, {0, 4}, {4, 5}, {5, 6}}), 1, 1);

    Matching matching = Matches.of(pair).matching().collect();

    assertThat(matching.atLeast(0.9f).partners()).isEqualTo(pair.truth());
  }

  @Property(tries = 30, seed = "1")
  void copiesAreAsSureAsTheirIsomorphismsAgree(
      @ForAll @IntRange(min = 7, max = 8) int vertices, @ForAll int seed) {
    Random random = new Random(seed);
    List<int[]> edges = new ArrayList<>();
    for (int v = 1; v < vertices; v++) {
      edges.add(new int[] {v, random.nextInt(v)});
      edges.add(new int[] {v, random.nextInt(v)});
    }
    Pair pair = Pair.of(vertices, edges, 1, seed);
    List<int[]> isomorphisms = new ArrayList<>();
    extend(pair, new int[0], isomorphisms);

    Matching matching = Matches.of(pair).matching().collect();

    for (int v = 0; v < vertices; v++) {
      int vertex = v;
      double share =
          isomorphisms.stream()
              .mapToInt(map -> map[vertex] == matching.partners()[vertex] ? 1 : 0)
              .average()
              .orElseThrow();
      assertThat((double) matching.confidence()[v]).isCloseTo(share, within(0.08));
    }
  }

  private static void extend(Pair pair, int[] map, List<int[]> found) {
    int vertex = map.length;
    if (vertex == pair.a().vertices()) {
      found.add(map);
      return;
    }
    for (int j = 0; j < pair.b().vertices(); j++) {
      int[] longer = Arrays.copyOf(map, vertex + 1);
      longer[vertex] = j;
      if (IntStream.range(0, vertex)
          .allMatch(
              v ->
                  map[v] != longer[vertex]
                      && (pair.a().rows().find(vertex, v) >= 0)
                          == (pair.b().rows().find(longer[vertex], map[v]) >= 0))) {
        extend(pair, longer, found);
      }
    }
  }

  @Test
  void whenHalfTheSeedsAreWrongTheirConfidenceSaysWhich() {
    Pair pair = Pair.random(12, 5, 1, 3);
    int[] seeds = pair.truth().clone();
    IntStream.range(0, 6).forEach(v -> seeds[v] = pair.truth()[(v + 1) % 6]);

    AutoResult result = Matches.of(pair, Matches.seeds(Engines.local(), pair.a(), seeds));

    assertThat(result.matching().collect().partners()).isEqualTo(seeds);
    assertThat(result.contradictedSeeds()).containsExactly(0, 1, 2, 3, 4, 5);
    assertThat(result.assessment().verdict()).isNotEqualTo(Verdict.NO_MATCH);
    assertThat(result.assessment().estimatedAccuracy()).isCloseTo(0.5, within(0.05));
  }
}
