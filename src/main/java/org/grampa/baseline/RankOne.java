package org.grampa.baseline;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.graph.pair.Matching;

/**
 * Exact linear assignment on X = uvᵀ, by sorting: that is the rearrangement inequality. It takes
 * O(n log n) time.
 */
final class RankOne {
  private RankOne() {}

  static int[] withBetterSign(DensePair problem, double[] u, double[] v) {
    double[] negated = Arrays.stream(v).map(value -> -value).toArray();
    return problem.best(List.of(assign(u, v), assign(u, negated)));
  }

  static int[] assign(double[] u, double[] v) {
    if (u.length > v.length) {
      return Matching.invert(assign(v, u), u.length);
    }
    int[] rows = ascending(u);
    int[] columns = ascending(v);
    int[] partners = new int[u.length];
    for (int rank = 0; rank < rows.length; rank++) {
      // Negative rows take the lowest columns and the others the highest; the middle is left over.
      int skipped = u[rows[rank]] < 0 ? 0 : v.length - u.length;
      partners[rows[rank]] = columns[rank + skipped];
    }
    return partners;
  }

  private static int[] ascending(double[] values) {
    return IntStream.range(0, values.length)
        .boxed()
        .sorted(Comparator.comparingDouble(index -> values[index]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
