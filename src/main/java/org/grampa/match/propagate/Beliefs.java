package org.grampa.match.propagate;

import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Snapshot;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;

/**
 * The state of a propagation between rounds: a few numbers a vertex.
 *
 * @param pairs P: for each vertex of A, how strongly each of a few vertices of B is believed
 * @param prices for each vertex of B, the score that others' demand for it takes away
 * @param settled for a vertex of A with one certain partner, that pair's last score; otherwise NaN
 */
public record Beliefs(RowBlock pairs, float[] prices, float[] settled) {
  /** An average drops what is below this: it is noise among interchangeable vertices. */
  private static final float LEAST_MEAN = 0.002f;

  static Beliefs of(RowBlock pairs, int verticesOfB) {
    float[] settled = new float[pairs.rows()];
    Arrays.fill(settled, Float.NaN);
    return new Beliefs(pairs, new float[verticesOfB], settled);
  }

  public static Snapshot store(RowBlock pairs) {
    float[] values = new float[pairs.columns().length];
    for (int e = 0; e < values.length; e++) {
      values[e] = pairs.value(e);
    }
    return new Snapshot()
        .with("offsets", pairs.offsets())
        .with("columns", pairs.columns())
        .with("values", values);
  }

  public static RowBlock restore(Snapshot snapshot, int firstRow) {
    return new RowBlock(
        firstRow,
        snapshot.get("offsets", int[].class),
        snapshot.get("columns", int[].class),
        snapshot.get("values", float[].class));
  }

  /** Some rows of a matching as a matrix with one strength on all its pairs. */
  public static RowBlock matrix(int firstRow, int[] partners, float strength) {
    RowBlock rows = tally(List.of(partners), strength);
    return new RowBlock(firstRow, rows.offsets(), rows.columns(), rows.weights());
  }

  /** The partners of a block's rows, with the chances that it gives them. */
  public static Matching rate(RowBlock chances, int[] partners) {
    float[] confidence = new float[partners.length];
    for (int r = 0; r < partners.length; r++) {
      int entry = partners[r] == Matching.NONE ? -1 : chances.find(r, partners[r]);
      confidence[r] = entry < 0 ? 0 : chances.value(entry);
    }
    return new Matching(partners, confidence);
  }

  /** The sum of matchings, each with one strength on all its pairs. */
  public static RowBlock tally(List<int[]> matchings, float strength) {
    int vertices = matchings.get(0).length;
    RowsBuilder rows = new RowsBuilder(0, vertices);
    for (int v = 0; v < vertices; v++) {
      for (int[] partners : matchings) {
        if (partners[v] != Matching.NONE) {
          rows.add(partners[v], strength);
        }
      }
      rows.endRow();
    }
    return rows.build();
  }

  /** The sum of some blocks of the same rows, each times its factor. */
  public static RowBlock sum(List<RowBlock> blocks, float... factors) {
    RowsBuilder rows = new RowsBuilder(blocks.get(0).firstRow(), blocks.get(0).rows());
    for (int r = 0; r < blocks.get(0).rows(); r++) {
      for (int k = 0; k < factors.length; k++) {
        rows.addRow(blocks.get(k), r, factors[k]);
      }
      rows.endRow();
    }
    return rows.build();
  }

  public static RowBlock mean(List<RowBlock> matrices) {
    int vertices = matrices.get(0).rows();
    RowsBuilder rows = new RowsBuilder(matrices.get(0).firstRow(), vertices);
    for (int v = 0; v < vertices; v++) {
      for (RowBlock matrix : matrices) {
        rows.addRow(matrix, v, 1f / matrices.size());
      }
      rows.endRow(LEAST_MEAN);
    }
    return rows.build();
  }

  /** Pᵀ1: how strongly each vertex of B is believed to be taken. */
  float[] columnSums() {
    float[] sums = new float[prices.length];
    for (int e = 0; e < pairs.columns().length; e++) {
      sums[pairs.columns()[e]] += pairs.value(e);
    }
    return sums;
  }
}
