package org.grampa.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SymmetricGraphsTest {
  static Stream<Named<Pair>> copies() {
    return Stream.of(
        copy("one edge", 2, (i, k) -> true),
        copy("star", 300, (i, k) -> i == 0),
        copy("clique", 30, (i, k) -> true),
        copy("path", 101, (i, k) -> k == i + 1),
        copy("cycle", 60, (i, k) -> k == i + 1 || k == i + 59),
        copy("binary tree", 255, (i, k) -> i == (k - 1) / 2),
        copy("triangles", 60, (i, k) -> i / 3 == k / 3),
        copy("windmill", 81, (i, k) -> i == 0 || (i % 2 == 1 && k == i + 1)));
  }

  private static Named<Pair> copy(String name, int vertices, BiPredicate<Integer, Integer> edge) {
    List<int[]> edges = new ArrayList<>();
    for (int k = 0; k < vertices; k++) {
      for (int i = 0; i < k; i++) {
        if (edge.test(i, k)) {
          edges.add(new int[] {i, k});
        }
      }
    }
    return Named.of(name, Pair.of(vertices, edges, 1, 1));
  }

  @ParameterizedTest
  @MethodSource("copies")
  void copiesShareEveryEdgeButNoVertexWithATwinIsCalledSure(Pair pair) {
    AutoResult result = Matches.of(pair);
    assertThat(result.overlap().commonEdges()).isEqualTo(pair.a().shape().edges());
    assertThat(result.matching().collect().confidence()[pair.a().vertices() - 1])
        .isLessThanOrEqualTo(0.5f);
  }

  @Property(tries = 40, seed = "2")
  void copiesOfASparseRandomGraphShareEveryEdge(
      @ForAll @IntRange(min = 5, max = 200) int vertices,
      @ForAll @IntRange(min = 1, max = 4) int degree,
      @ForAll int seed) {
    Pair pair = Pair.random(vertices, degree, 1, seed);
    assertThat(Matches.of(pair).overlap().commonEdges()).isEqualTo(pair.a().shape().edges());
  }

  @Property(tries = 60, seed = "3")
  void anyTwoSmallGraphsGetAOneToOneMatching(
      @ForAll @IntRange(min = 1, max = 25) int first,
      @ForAll @IntRange(min = 1, max = 25) int second,
      @ForAll @IntRange(min = 0, max = 12) int degree,
      @ForAll int seed) {
    Pair a = Pair.random(first, degree, 1, seed);
    Pair b = Pair.random(second, 3, 1, seed);
    int[] partners = Matches.of(new Pair(a.a(), b.b(), a.truth())).matching().collect().partners();
    assertThat(Arrays.stream(partners).filter(j -> j >= 0).boxed().toList())
        .doesNotHaveDuplicates()
        .allMatch(j -> j < second);
  }
}
