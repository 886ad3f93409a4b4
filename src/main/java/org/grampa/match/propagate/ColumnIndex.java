package org.grampa.match.propagate;

import java.util.Arrays;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Hashing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.pair.Matching;

/**
 * The columns that can be chosen, listed by row: for every vertex of B, its neighbours among them.
 * The columns are renumbered as slots in order of degree, so each list is in that order too, and a
 * hub's neighbours of a given degree are found by bisection.
 *
 * @param vertices the vertex in each slot
 * @param slots the slot of each vertex, or −1
 * @param degrees the degree in each slot
 * @param kinds the kind of each entry, seen from its column; empty when all edges are alike
 */
record ColumnIndex(
    int[] vertices, int[] slots, int[] degrees, int[] offsets, int[] neighbours, byte[] kinds) {

  /**
   * Transposes the rows of B, which are also its columns because the pattern is symmetric.
   *
   * @param owners leaves out the vertices that have an owner here; may be empty
   */
  static ColumnIndex of(SmallGraph b, EdgeKinds edgeKinds, int[] owners) {
    RowBlock rows = b.rows();
    long[] order = new long[rows.rows()];
    int[] columns = rows.columns();
    int[] offsets = new int[rows.rows() + 1];
    int width = 0;
    for (int v = 0; v < rows.rows(); v++) {
      if (owners.length == 0 || owners[v] == Matching.NONE) {
        order[width++] = Hashing.pack(b.degree(v), v);
        for (int e = rows.offsets()[v]; e < rows.offsets()[v + 1]; e++) {
          offsets[columns[e] + 1]++;
        }
      }
    }
    Arrays.sort(order, 0, width);
    for (int v = 0; v < rows.rows(); v++) {
      offsets[v + 1] += offsets[v];
    }
    byte[] kinds = edgeKinds.classify(rows);
    ColumnIndex index =
        new ColumnIndex(
            new int[width],
            Matching.unmatched(rows.rows()),
            new int[width],
            offsets,
            new int[offsets[rows.rows()]],
            new byte[kinds.length == 0 ? 0 : offsets[rows.rows()]]);
    int[] next = offsets.clone();
    for (int slot = 0; slot < width; slot++) {
      int v = (int) order[slot];
      index.vertices[slot] = v;
      index.slots[v] = slot;
      index.degrees[slot] = b.degree(v);
      for (int e = rows.offsets()[v]; e < rows.offsets()[v + 1]; e++) {
        int at = next[columns[e]]++;
        index.neighbours[at] = slot;
        if (kinds.length > 0) {
          index.kinds[at] = kinds[e];
        }
      }
    }
    return index;
  }

  int width() {
    return vertices.length;
  }

  /** The slot of a vertex of B, or −1 when it has none or is NONE. */
  int slotOf(int vertex) {
    return vertex < 0 ? -1 : slots[vertex];
  }
}
