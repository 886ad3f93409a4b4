package org.grampa.testing;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.graph.GraphBuilder;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.pair.Matching;

/** Seeded inputs for tests of what moves between blocks. */
public final class RandomBlocks {
  private RandomBlocks() {}

  /** Random draws for one engine: many on threads, and a few on Spark, where each takes jobs. */
  public static List<Random> draws(Engine engine) {
    return IntStream.range(0, engine.sharesMemory() ? 200 : 3)
        .mapToObj(seed -> new Random(Hashing.mix(seed)))
        .toList();
  }

  /** Up to five blocks, of which some may be empty. */
  public static Ranges ranges(Random random, int vertices) {
    IntStream cuts = random.ints(random.nextInt(5), 0, vertices + 1);
    return new Ranges(IntStream.concat(IntStream.of(0, vertices), cuts).sorted().toArray());
  }

  public static Blocks<int[]> split(Engine engine, int[] values, Ranges ranges) {
    return engine.generate(
        ranges.count(), i -> Arrays.copyOfRange(values, ranges.start(i), ranges.end(i)));
  }

  /** A graph with about twice as many edges as vertices, and whole weights. */
  public static SmallGraph graph(Random random, int vertices, boolean directed, boolean weighted) {
    GraphBuilder graph = new GraphBuilder(vertices, directed, weighted);
    for (int edge = 0; edge < 2 * vertices; edge++) {
      graph.add(random.nextInt(vertices), random.nextInt(vertices), 1 + random.nextInt(5));
    }
    return graph.build();
  }

  /** Partners for some share of the vertices. Several may have the same. */
  public static int[] partners(Random random, int vertices, int verticesOfB) {
    double share = random.nextDouble();
    return IntStream.range(0, vertices)
        .map(v -> random.nextDouble() < share ? random.nextInt(verticesOfB) : Matching.NONE)
        .toArray();
  }
}
