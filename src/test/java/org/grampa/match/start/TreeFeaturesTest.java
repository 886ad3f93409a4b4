package org.grampa.match.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.grampa.engine.Engine;
import org.grampa.graph.Slices;
import org.grampa.graph.SmallGraph;
import org.grampa.testing.Engines;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class TreeFeaturesTest {
  @Test
  void thereAreAsManyTreesAsCayleyCounted() {
    Trees trees = Trees.upTo(9);
    assertThat(
            IntStream.rangeClosed(1, 9).map(edges -> trees.count(edges) - trees.count(edges - 1)))
        .containsExactly(1, 1, 2, 4, 9, 20, 48, 115, 286);
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void countsDependOnNeitherNumberingNorBlocks(Engine engine) {
    Pair copies = Pair.random(200, 6, 1, 1);
    int[] all = IntStream.range(0, 200).toArray();
    Embedding a = TreeFeatures.of(copies.a().on(Engines.local(), 1), Trees.upTo(5), all, 1);
    Embedding b = TreeFeatures.of(copies.b().on(engine, 3), Trees.upTo(5), all, 1);
    assertThat(Slices.rows(b.values(), b.width(), copies.truth()))
        .containsExactly(a.values(), within(1e-2f));
    assertThat(a.values()[a.width() - 1]).isNotZero();
  }

  /** Only the largest trees depend on the sample, through the moments of the size before. */
  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void countsOnABallAreThoseOnTheWholeGraph(Engine engine) {
    SmallGraph graph = Pair.random(6000, 6, 1, 1).a();
    Trees trees = Trees.upTo(5);
    int[] chosen = {3, 4, 2500, 2999};
    Embedding whole =
        TreeFeatures.of(graph.on(Engines.local(), 1), trees, IntStream.range(0, 6000).toArray(), 1);
    Embedding ball = TreeFeatures.of(graph.on(engine, 4), trees, chosen, 3);
    float[] expected = Slices.rows(whole.values(), whole.width(), chosen);
    for (int at = 0; at < expected.length; at++) {
      float slack = at % whole.width() < trees.count(4) ? 1e-3f : 0.7f;
      assertThat(ball.values()[at]).isCloseTo(expected[at], within(slack));
    }
  }
}
