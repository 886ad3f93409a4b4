package org.grampa.match.spread;

import java.io.Serializable;
import java.util.BitSet;
import org.grampa.engine.Blocks;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;

/**
 * The beliefs of one block of A. A row with a belief of exactly 1 is settled: it is not scored
 * again, and its column is offered to no other.
 *
 * @param fresh the settled rows whose columns' blocks have not been told yet
 */
record BeliefRows(RowBlock pairs, BitSet fresh) implements Serializable {
  /** A belief from here on is the row's favourite, and likelier than not. */
  static final float STRONG = 0.5f;

  /** Beliefs of which B knows nothing yet. */
  static BeliefRows of(RowBlock pairs) {
    BitSet settled = new BitSet();
    for (int r = 0; r < pairs.rows(); r++) {
      settled.set(r, settled(pairs, r));
    }
    return new BeliefRows(pairs, settled);
  }

  static boolean settled(RowBlock pairs, int r) {
    return pairs.length(r) == 1 && pairs.value(pairs.offsets()[r]) >= 1;
  }

  BitSet settledRows() {
    return of(pairs).fresh;
  }

  /**
   * What the driver knows of the beliefs.
   *
   * @param squares Σ P², which is the number of rows when each is sure
   * @param believed by side: the sum of the beliefs among that side's possible neighbours
   * @param openEntries the degrees of the rows that are not settled, summed
   * @param believedEntries the same for the rows that have any belief
   */
  record Census(
      double squares, long strong, float[] believed, long openEntries, long believedEntries) {
    static Census of(Graph a, Blocks<BeliefRows> beliefs) {
      Shape shape = a.shape();
      double[] sums =
          a.rows().zip(beliefs, (i, rows, own) -> count(shape, rows, own.pairs)).sums((i, s) -> s);
      return new Census(
          sums[0],
          (long) sums[1],
          new float[] {(float) sums[2], (float) sums[3]},
          (long) sums[4],
          (long) sums[5]);
    }

    private static double[] count(Shape shape, RowBlock rows, RowBlock pairs) {
      double[] sums = new double[6];
      for (int r = 0; r < rows.rows(); r++) {
        int side = shape.bipartite() ? 1 - shape.side(rows.firstRow() + r) : 0;
        for (int e = pairs.offsets()[r]; e < pairs.offsets()[r + 1]; e++) {
          sums[0] += pairs.value(e) * pairs.value(e);
          sums[1] += pairs.value(e) >= STRONG ? 1 : 0;
          sums[2 + side] += pairs.value(e);
        }
        sums[4] += settled(pairs, r) ? 0 : rows.length(r);
        sums[5] += pairs.length(r) > 0 ? rows.length(r) : 0;
      }
      return sums;
    }

    /** Whether it is cheaper that the open vertices ask, than that the believed ones tell all. */
    boolean fewOpen() {
      return 2 * openEntries < believedEntries;
    }
  }
}
