package org.grampa.match.propagate;

import java.io.Serializable;
import java.util.Arrays;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Hashing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;

/**
 * Some columns of B, listed by row: for every vertex of B, its neighbours among these columns. The
 * columns are renumbered as slots in order of degree, so each list is in that order too, and a
 * hub's neighbours of a given degree are found by bisection.
 *
 * @param vertices the vertex in each slot
 * @param slots the slot of each vertex, counted from {@code firstVertex}
 * @param degrees the degree in each slot
 * @param kinds the kind of each entry, seen from its column; empty when all edges are alike
 */
record Tile(
    int firstVertex,
    int[] vertices,
    int[] slots,
    int[] degrees,
    int[] offsets,
    int[] neighbours,
    byte[] kinds)
    implements Serializable {

  /**
   * Transposes rows of B, which are also its columns because the pattern is symmetric.
   *
   * @param owners leaves out the vertices that have an owner here; may be empty
   */
  static Tile of(RowBlock rows, int verticesOfB, EdgeKinds edgeKinds, int[] owners) {
    long[] order = new long[rows.rows()];
    int[] slots = Matching.unmatched(rows.rows());
    int[] columns = rows.columns();
    int[] offsets = new int[verticesOfB + 1];
    int width = 0;
    for (int r = 0; r < rows.rows(); r++) {
      if (owners.length == 0 || owners[rows.firstRow() + r] == Matching.NONE) {
        order[width++] = Hashing.pack(rows.length(r), r);
        for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
          offsets[columns[e] + 1]++;
        }
      }
    }
    Arrays.sort(order, 0, width);
    for (int v = 0; v < verticesOfB; v++) {
      offsets[v + 1] += offsets[v];
    }
    byte[] kinds = edgeKinds.classify(rows);
    Tile tile =
        new Tile(
            rows.firstRow(),
            new int[width],
            slots,
            new int[width],
            offsets,
            new int[offsets[verticesOfB]],
            new byte[kinds.length == 0 ? 0 : offsets[verticesOfB]]);
    int[] next = offsets.clone();
    for (int slot = 0; slot < width; slot++) {
      int r = (int) order[slot];
      tile.vertices[slot] = rows.firstRow() + r;
      tile.slots[r] = slot;
      tile.degrees[slot] = rows.length(r);
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        int at = next[columns[e]]++;
        tile.neighbours[at] = slot;
        if (kinds.length > 0) {
          tile.kinds[at] = kinds[e];
        }
      }
    }
    return tile;
  }

  int width() {
    return vertices.length;
  }

  /** The slot of a vertex of B, or −1 when it is not in this tile. */
  int slotOf(int vertex) {
    int r = vertex - firstVertex;
    return r >= 0 && r < slots.length ? slots[r] : -1;
  }
}
