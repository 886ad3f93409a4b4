package org.grampa.assign;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.grampa.graph.Slices;
import org.grampa.linalg.Kernels;
import org.grampa.linalg.PackedRows;

/** Some rows of a factor of X: their numbers, and their values one after another. */
record Points(int[] ids, int width, float[] values) implements Serializable {
  /** With {@link #CHUNK}, a tile of scores of 400 kB, which stays in the second-level cache. */
  private static final int BAND = 96;

  private static final int CHUNK = 1024;

  /** Points made ready to be the columns of a product. */
  record Chunk(int[] ids, PackedRows packed) implements Serializable {}

  /** Chosen rows of a block that starts at {@code firstRow}. */
  static Points of(float[] block, int width, int firstRow, int[] ids) {
    int[] positions = Arrays.stream(ids).map(id -> id - firstRow).toArray();
    return new Points(ids, width, Slices.rows(block, width, positions));
  }

  static Points join(List<Points> parts) {
    return new Points(
        Slices.join(parts.stream().map(Points::ids).toList()),
        parts.get(0).width,
        Slices.join(parts.stream().map(Points::values).toList()));
  }

  List<Chunk> pack() {
    List<Chunk> chunks = new ArrayList<>();
    for (int from = 0; from < ids.length; from += CHUNK) {
      int to = Math.min(ids.length, from + CHUNK);
      float[] part = Arrays.copyOfRange(values, from * width, to * width);
      chunks.add(
          new Chunk(Arrays.copyOfRange(ids, from, to), PackedRows.of(part, to - from, width)));
    }
    return chunks;
  }

  /** Compares these points, as rows, with all the columns, and appends each row's best. */
  void search(List<Chunk> columns, Query query, Pairs.Builder found) {
    search(columns, query::selection, query.prices(), found);
  }

  /** The same, given an empty selection for each row and a price for each column. */
  void search(
      List<Chunk> columns,
      IntFunction<Selection> selections,
      double[] prices,
      Pairs.Builder found) {
    if (ids.length == 0) {
      return;
    }
    float[] tile = new float[Math.min(BAND, ids.length) * CHUNK];
    for (int from = 0; from < ids.length; from += BAND) {
      int to = Math.min(ids.length, from + BAND);
      List<Selection> best = Arrays.stream(ids, from, to).mapToObj(selections).toList();
      for (Chunk chunk : columns) {
        Kernels.BEST.multiplyTransposed(values, from, to, chunk.packed, tile);
        for (int r = 0; r < to - from; r++) {
          best.get(r).scan(tile, r * chunk.ids.length, chunk.ids, prices);
        }
      }
      best.forEach(selection -> selection.addTo(found));
    }
  }
}
