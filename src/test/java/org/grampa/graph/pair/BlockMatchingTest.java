package org.grampa.graph.pair;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.grampa.engine.Engine;
import org.grampa.evaluate.AlignmentScores;
import org.grampa.graph.Graph;
import org.grampa.graph.Slices;
import org.grampa.graph.SmallGraph;
import org.grampa.testing.Engines;
import org.grampa.testing.RandomBlocks;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Matchings in blocks and their scores, against whole matchings and brute force. */
class BlockMatchingTest {
  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void blocksBehaveAsTheWholeMatchingDoes(Engine engine) {
    for (Random random : RandomBlocks.draws(engine)) {
      Graph a = RandomBlocks.graph(random, 30, false, false).on(engine, 1 + random.nextInt(5));
      float[] confidence = new float[30];
      for (int v = 0; v < 30; v++) {
        confidence[v] = random.nextFloat();
      }
      Matching whole =
          new Matching(
              RandomBlocks.partners(random, 30, 25), random.nextBoolean() ? confidence : null);
      BlockMatching blocks = BlockMatching.of(a, whole);
      assertThat(blocks.matched()).isEqualTo(whole.matched());
      assertThat(blocks.in(RandomBlocks.ranges(random, 30)).collect())
          .usingRecursiveComparison()
          .isEqualTo(whole);
      assertThat(blocks.inverted(RandomBlocks.ranges(random, 25)).collect())
          .usingRecursiveComparison()
          .isEqualTo(whole.inverted(25));
      assertThat(blocks.partnersOf(new int[] {29, 0}))
          .containsExactly(whole.partners()[29], whole.partners()[0]);
    }
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void theOverlapAndTheInducedEdgesAreThoseOfBruteForce(Engine engine) {
    for (Random random : RandomBlocks.draws(engine)) {
      boolean directed = random.nextBoolean();
      boolean weighted = random.nextBoolean();
      SmallGraph a = RandomBlocks.graph(random, 20, directed, weighted);
      SmallGraph b = RandomBlocks.graph(random, 10, directed, weighted);
      int[] partners = RandomBlocks.partners(random, 20, 10);
      int[] common = new int[20];
      long arcs = 0;
      double product = 0;
      for (int v = 0; v < 20; v++) {
        for (int w = 0; w < 20; w++) {
          double both = value(a, v, w) * value(b, partners[v], partners[w]);
          arcs += both > 0 ? 1 : 0;
          product += both;
          common[v] += adjacent(a, v, w) && adjacent(b, partners[v], partners[w]) ? 1 : 0;
        }
      }
      int[] used = Arrays.stream(partners).distinct().toArray();
      long induced =
          Arrays.stream(used)
              .mapToLong(v -> Arrays.stream(used).filter(w -> value(b, v, w) > 0).count())
              .sum();
      Graph inA = a.on(engine, 1 + random.nextInt(4));
      Graph inB = b.on(engine, 1 + random.nextInt(4));
      BlockMatching matching = BlockMatching.of(inA, partners);
      Overlap overlap = Overlap.of(inA, inB, matching);
      assertThat(overlap.commonEdges()).isEqualTo(directed ? arcs : arcs / 2);
      assertThat(overlap.product()).isEqualTo(product);
      assertThat(overlap.collectCommon()).isEqualTo(common);
      assertThat(Slices.join(overlap.pairs().map((i, block) -> block.inB()).collect()))
          .isEqualTo(Slices.rows(b.degrees(), 1, partners));
      assertThat(AlignmentScores.of(inA, inB, matching, 0).inducedEdgesB())
          .isEqualTo(directed ? induced : induced / 2);
    }
  }

  private static boolean adjacent(SmallGraph graph, int v, int w) {
    return v >= 0 && w >= 0 && graph.rows().find(v, w) >= 0;
  }

  private static double value(SmallGraph graph, int v, int w) {
    return adjacent(graph, v, w) ? graph.rows().value(graph.rows().find(v, w)) : 0;
  }
}
