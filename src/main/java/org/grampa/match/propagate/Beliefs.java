package org.grampa.match.propagate;

import java.io.Serializable;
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
public record Beliefs(RowBlock pairs, float[] prices, float[] settled) implements Serializable {
  /** An average drops what is below this: it is noise among interchangeable vertices. */
  private static final float LEAST_MEAN = 0.002f;

  static Beliefs of(RowBlock pairs, int verticesOfB) {
    float[] settled = new float[pairs.rows()];
    Arrays.fill(settled, Float.NaN);
    return new Beliefs(pairs, new float[verticesOfB], settled);
  }

  static Beliefs of(Snapshot snapshot) {
    return new Beliefs(
        restore(snapshot),
        snapshot.get("prices", float[].class),
        snapshot.get("settled", float[].class));
  }

  Snapshot snapshot() {
    return store(pairs).with("prices", prices).with("settled", settled);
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

  public static RowBlock restore(Snapshot snapshot) {
    return new RowBlock(
        0,
        snapshot.get("offsets", int[].class),
        snapshot.get("columns", int[].class),
        snapshot.get("values", float[].class));
  }

  /** A matching as a matrix with one strength on all its pairs. */
  static RowBlock matrix(int[] partners, float strength) {
    return tally(List.of(partners), strength);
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

  public static RowBlock mean(List<RowBlock> matrices) {
    int vertices = matrices.get(0).rows();
    RowsBuilder rows = new RowsBuilder(0, vertices);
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
