package org.grampa.spectral;

import java.util.Arrays;
import java.util.Collections;
import org.grampa.assign.Similarity;
import org.grampa.engine.Blocks;
import org.grampa.engine.Shared;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.linalg.TallMatrix;

/**
 * The second half of Bi-GRAMPA: once the rows of F and G are matched, the similarity of their
 * columns is FᵀG with G's rows reordered. It is exact while the dense columns fit 128 MB a graph.
 * Beyond that, rows are hashed to fewer dimensions with random signs, which keeps each product in
 * expectation (the count sketch of Charikar, Chen and Farach-Colton, "Finding frequent items in
 * data streams", 2002). Building the factors costs edges + n·width.
 */
final class Columns {
  private static final long MOST_ENTRIES = 1L << 25;

  /** Unrelated columns then have a cosine within about 0.1 of zero. */
  private static final int FEWEST_DIMENSIONS = 128;

  private Columns() {}

  /** The dimensions in which the columns are compared. */
  static int width(MatchedSide rowsOfB, MatchedSide columnsOfA, MatchedSide columnsOfB) {
    long allowed = MOST_ENTRIES / Math.max(1, Math.max(columnsOfA.size(), columnsOfB.size()));
    return (int) Math.min(rowsOfB.dimensions(), Math.max(FEWEST_DIMENSIONS, allowed));
  }

  /**
   * The similarity of the sides opposite these.
   *
   * @param partners for each row of A, counted within its side, its row of B
   */
  static Similarity similarity(MatchedSide rowsOfA, MatchedSide rowsOfB, int[] partners) {
    int width = width(rowsOfB, rowsOfA.opposite(), rowsOfB.opposite());
    boolean exact = width == rowsOfB.dimensions();
    int[] matched = Matching.unmatched(rowsOfB.size());
    Arrays.stream(partners).filter(row -> row != Matching.NONE).forEach(row -> matched[row] = row);
    // Products of raw weights may leave the range of a float; a power of two changes no digit.
    int shift = -Math.max(largestExponent(rowsOfA.graph()), largestExponent(rowsOfB.graph()));
    return Similarity.factored(
        embed(rowsOfA, partners, width, exact, shift),
        embed(rowsOfB, matched, width, exact, shift));
  }

  private static int largestExponent(Graph graph) {
    return Collections.max(graph.rows().map((index, rows) -> largestExponent(rows)).collect());
  }

  private static int largestExponent(RowBlock rows) {
    float largest = 0;
    for (int e = 0; e < rows.columns().length; e++) {
      largest = Math.max(largest, Math.abs(rows.value(e)));
    }
    return Math.getExponent(largest);
  }

  private static TallMatrix embed(
      MatchedSide rows, int[] places, int width, boolean exact, int shift) {
    Graph graph = rows.graph();
    int firstRow = rows.first();
    int from = rows.opposite().first();
    int to = from + rows.opposite().size();
    int[] clipped =
        Arrays.stream(graph.ranges().starts()).map(v -> Math.max(from, Math.min(to, v))).toArray();
    try (Shared<int[]> shared = graph.engine().share(places)) {
      Blocks<float[]> blocks =
          graph
              .rows()
              .map(
                  (index, block) ->
                      clipped[index] == clipped[index + 1]
                          ? new float[0]
                          : embed(
                              block.slice(clipped[index], clipped[index + 1]),
                              firstRow,
                              shared.get(),
                              width,
                              exact,
                              shift));
      return new TallMatrix(
              new Ranges(Arrays.stream(clipped).map(v -> v - from).toArray()), width, blocks)
          .settle();
    }
  }

  private static float[] embed(
      RowBlock columns, int firstRow, int[] places, int width, boolean exact, int shift) {
    int fold = columns.arcs() == null ? 1 : 2;
    float[] dense = new float[Math.multiplyExact(columns.rows(), width)];
    for (int c = 0; c < columns.rows(); c++) {
      for (int e = columns.offsets()[c]; e < columns.offsets()[c + 1]; e++) {
        int place = places[columns.columns()[e] - firstRow];
        for (int part = 0; part < fold && place != Matching.NONE; part++) {
          float value = Math.scalb(part == 0 ? columns.value(e) : columns.backValue(e), shift);
          int dimension = place * fold + part;
          long hash = Hashing.mix(dimension);
          dense[c * width + (exact ? dimension : Math.floorMod(hash >> 1, width))] +=
              exact || (hash & 1) == 0 ? value : -value;
        }
      }
    }
    return dense;
  }
}
