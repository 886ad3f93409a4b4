package org.grampa.graph;

import org.jspecify.annotations.Nullable;

/**
 * A whole graph that finds the edge between two vertices in constant time. An edge is given as its
 * kind plus 1, and no edge as 0, so that a caller can look the answer up without a branch.
 */
public final class EdgeLookup {
  /** A bit for every pair of this many vertices is a megabyte, which stays in a core's cache. */
  private static final int MOST_VERTICES_AS_BITS = 3000;

  public final SmallGraph graph;
  public final int leftVertices;
  public final int[] offsets;
  public final int[] neighbours;

  /** The edge at each entry. */
  public final byte[] edges;

  /** A small graph's matrix, with an empty row and column in front for NONE; otherwise empty. */
  private final int[] bits;

  private final int width;
  private final @Nullable EdgeTable table;

  public EdgeLookup(SmallGraph graph, EdgeKinds edgeKinds) {
    this.graph = graph;
    leftVertices = graph.shape().leftVertices();
    offsets = graph.rows().offsets();
    neighbours = graph.rows().columns();
    byte[] kinds = edgeKinds.classify(graph.rows());
    edges = new byte[neighbours.length];
    for (int e = 0; e < edges.length; e++) {
      edges[e] = (byte) (kinds.length == 0 ? 1 : kinds[e] + 1);
    }
    width = vertices() + 1;
    boolean asBits = edgeKinds.plain() && vertices() <= MOST_VERTICES_AS_BITS;
    table = asBits ? null : new EdgeTable(offsets, neighbours);
    bits = new int[asBits ? width * width / Integer.SIZE + 1 : 0];
    for (int v = 0; asBits && v < vertices(); v++) {
      for (int e = offsets[v]; e < offsets[v + 1]; e++) {
        int bit = (v + 1) * width + neighbours[e] + 1;
        bits[bit >>> 5] |= 1 << bit;
      }
    }
  }

  public int vertices() {
    return offsets.length - 1;
  }

  public int degree(int vertex) {
    return offsets[vertex + 1] - offsets[vertex];
  }

  /** The edge from a vertex to another; either may be NONE. */
  public int edge(int vertex, int other) {
    if (table != null) {
      int entry = table.find(vertex, other);
      return entry < 0 ? 0 : edges[entry];
    }
    int bit = (vertex + 1) * width + other + 1;
    return (bits[bit >>> 5] >>> bit) & 1;
  }
}
