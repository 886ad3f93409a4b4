package org.grampa.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;

/**
 * Ranks each side's vertices by falling degree, and those of one degree by their numbers. The
 * driver sees only how many vertices of each degree each block has.
 */
public final class DegreeOrder {
  /** A block's distinct keys, ascending, with a number for each. */
  private record Histogram(long[] keys, int[] numbers) implements Serializable {}

  private DegreeOrder() {}

  /** Each vertex's rank within its side, from 0. One without edges has the greatest int. */
  public static Blocks<int[]> ranks(Graph graph) {
    Shape shape = graph.shape();
    List<Histogram> counts = graph.rows().map((i, rows) -> count(rows, shape)).collect();
    Map<Long, Integer> next = new TreeMap<>();
    for (Histogram block : counts) {
      for (int k = 0; k < block.keys.length; k++) {
        next.merge(block.keys[k], block.numbers[k], Integer::sum);
      }
    }
    int[] seen = new int[2];
    next.replaceAll(
        (key, count) -> {
          seen[(int) (key >>> 32)] += count;
          return seen[(int) (key >>> 32)] - count;
        });
    List<Histogram> firsts = new ArrayList<>();
    for (Histogram block : counts) {
      int[] first = new int[block.keys.length];
      Arrays.setAll(
          first, k -> next.merge(block.keys[k], block.numbers[k], Integer::sum) - block.numbers[k]);
      firsts.add(new Histogram(block.keys, first));
    }
    return graph
        .rows()
        .zip(graph.engine().distribute(firsts), (i, rows, first) -> rank(rows, shape, first));
  }

  /** About this many vertices of highest degree, ascending; half from each side of a bipartite. */
  public static int[] busiest(Graph graph, int count) {
    int each = graph.shape().bipartite() ? count / 2 : count;
    Ranges ranges = graph.ranges();
    return Slices.join(
        ranks(graph)
            .map(
                (i, ranks) ->
                    IntStream.range(0, ranks.length)
                        .filter(r -> ranks[r] < each)
                        .map(r -> ranges.start(i) + r)
                        .toArray())
            .collect());
  }

  private static long key(RowBlock rows, int r, Shape shape) {
    return Hashing.pack(shape.side(rows.firstRow() + r), Integer.MAX_VALUE - rows.length(r));
  }

  private static Histogram count(RowBlock rows, Shape shape) {
    long[] keys = new long[rows.rows()];
    Arrays.setAll(keys, r -> key(rows, r, shape));
    Arrays.sort(keys);
    int[] counts = new int[keys.length];
    int size = 0;
    for (long key : keys) {
      if (size == 0 || keys[size - 1] != key) {
        keys[size++] = key;
      }
      counts[size - 1]++;
    }
    return new Histogram(Arrays.copyOf(keys, size), Arrays.copyOf(counts, size));
  }

  private static int[] rank(RowBlock rows, Shape shape, Histogram first) {
    int[] next = first.numbers.clone();
    int[] ranks = new int[rows.rows()];
    for (int r = 0; r < ranks.length; r++) {
      int rank = next[Arrays.binarySearch(first.keys, key(rows, r, shape))]++;
      ranks[r] = rows.length(r) == 0 ? Integer.MAX_VALUE : rank;
    }
    return ranks;
  }
}
