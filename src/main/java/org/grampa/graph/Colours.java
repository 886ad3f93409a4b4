package org.grampa.graph;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.grampa.engine.Shared;

/**
 * Colour refinement (Weisfeiler and Leman), at one pass over the edges a round: vertices keep one
 * colour while their neighbours' colours are the same. Those that end with one colour are taken as
 * interchangeable, since nothing that the matcher computes can tell them apart.
 *
 * @param hashes each vertex's colour; equal graphs give equal hashes
 * @param classes each vertex's colour as a number from 0
 * @param sizes how many vertices each class has
 * @param stable whether the refinement ran to its end. If not, only twins share a colour
 */
public record Colours(long[] hashes, int[] classes, int[] sizes, boolean stable) {
  /** Rounds are as many as this many entries pay for. */
  private static final double WORK = 2e8;

  private static final int FEWEST_ROUNDS = 6;
  private static final int MOST_ROUNDS = 400;
  private static final int MOST_SPARK_ROUNDS = 8;

  /** Refines from the sides alone, and from {@code marks} where they are not 0. */
  public static Colours of(Graph graph, long[] marks) {
    EdgeKinds kinds = EdgeKinds.of(graph);
    long[] hashes = new long[graph.vertices()];
    int[] degrees = graph.collectDegrees();
    Arrays.setAll(hashes, v -> Hashing.mix(marks[v] + graph.shape().side(v), degrees[v]));
    double affordable = WORK / (graph.entries() + 20L * graph.vertices());
    int most = graph.engine().sharesMemory() ? MOST_ROUNDS : MOST_SPARK_ROUNDS;
    Colours colours = classify(hashes);
    boolean stable = false;
    for (int round = 0;
        !stable && round < Math.max(FEWEST_ROUNDS, Math.min(most, affordable));
        round++) {
      int before = colours.sizes.length;
      colours = classify(refine(graph, kinds, colours.hashes, colours.hashes));
      stable = colours.sizes.length == before || colours.sizes.length == hashes.length;
    }
    if (stable) {
      return new Colours(colours.hashes, colours.classes, colours.sizes, true);
    }
    // Colours that are still splitting prove nothing, but equal neighbours do.
    long[] identities = LongStream.range(0, hashes.length).map(Hashing::mix).toArray();
    return classify(refine(graph, kinds, colours.hashes, identities));
  }

  private static Colours classify(long[] hashes) {
    KeyIndex numbers = new KeyIndex(hashes.length);
    int[] classes = new int[hashes.length];
    int[] sizes = new int[hashes.length];
    for (int v = 0; v < classes.length; v++) {
      classes[v] = numbers.add(hashes[v]);
      sizes[classes[v]]++;
    }
    return new Colours(hashes, classes, Arrays.copyOf(sizes, numbers.count()), false);
  }

  /** Mixes into each vertex's colour the sum of its neighbours' values. */
  private static long[] refine(Graph graph, EdgeKinds kinds, long[] colours, long[] values) {
    try (Shared<long[]> known = graph.engine().share(values)) {
      long[] refined =
          Slices.join(graph.rows().map((i, rows) -> sums(rows, kinds, known.get())).collect());
      Arrays.setAll(refined, v -> Hashing.mix(colours[v], refined[v]));
      return refined;
    }
  }

  private static long[] sums(RowBlock rows, EdgeKinds kinds, long[] values) {
    byte[] kind = kinds.classify(rows);
    long[] sums = new long[rows.rows()];
    for (int r = 0; r < sums.length; r++) {
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        long neighbour = values[rows.columns()[e]];
        sums[r] += kind.length == 0 ? neighbour : Hashing.mix(neighbour + kind[e]);
      }
    }
    return sums;
  }

  /** How many vertices have this one's colour, itself included. */
  public int peers(int vertex) {
    return sizes[classes[vertex]];
  }
}
