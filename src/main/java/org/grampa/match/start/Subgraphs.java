package org.grampa.match.start;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.KeyIndex;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.Slices;

/**
 * Picks a few vertices of a graph in blocks, and brings the driver dense matrices of what joins
 * them. Weights and directions are ignored. Each call is one pass over the blocks.
 */
final class Subgraphs {
  private Subgraphs() {}

  /** At most so many vertices of a range, in falling order of their degrees up to a greatest. */
  static int[] busiest(Graph graph, int from, int to, int count, int greatestDegree) {
    List<long[]> keys =
        graph
            .rows()
            .map(
                (i, rows) ->
                    IntStream.range(0, rows.rows())
                        .filter(r -> rows.firstRow() + r >= from && rows.firstRow() + r < to)
                        .filter(r -> rows.length(r) <= greatestDegree)
                        .mapToLong(r -> Hashing.pack(-rows.length(r), rows.firstRow() + r))
                        .sorted()
                        .limit(count)
                        .toArray())
            .collect();
    return LongStream.of(Slices.join(keys))
        .sorted()
        .limit(count)
        .mapToInt(key -> (int) key)
        .toArray();
  }

  /** So many of the busiest vertices of the left side, and then so many of the right. */
  static int[] busiest(Graph graph, int left, int right) {
    Shape shape = graph.shape();
    int any = Integer.MAX_VALUE;
    return Slices.join(
        List.of(
            busiest(graph, 0, shape.leftVertices(), left, any),
            right == 0
                ? new int[0]
                : busiest(graph, shape.leftVertices(), shape.vertices(), right, any)));
  }

  /** The adjacency matrix of each list of vertices. */
  static List<double[]> edges(Graph graph, List<int[]> lists) {
    List<double[]> matrices = new ArrayList<>();
    lists.forEach(vertices -> matrices.add(new double[vertices.length * vertices.length]));
    int[][] captured = lists.toArray(int[][]::new);
    for (long[] cells : graph.rows().map((i, rows) -> cells(rows, captured)).collect()) {
      for (long cell : cells) {
        matrices.get((int) (cell >> 32))[(int) cell] = 1;
      }
    }
    return matrices;
  }

  /** A block's edges within the lists, each as a list and a cell of its matrix. */
  private static long[] cells(RowBlock rows, int[][] lists) {
    LongStream.Builder cells = LongStream.builder();
    for (int list = 0; list < lists.length; list++) {
      int[] vertices = lists[list];
      for (int v = 0; v < vertices.length; v++) {
        int r = vertices[v] - rows.firstRow();
        for (int w = 0; r >= 0 && r < rows.rows() && w < vertices.length; w++) {
          if (rows.find(r, vertices[w]) >= 0) {
            cells.add(Hashing.pack(list, v * vertices.length + w));
          }
        }
      }
    }
    return cells.build().toArray();
  }

  /** For each two of the vertices, the root of the sum of 1/d over their common neighbours. */
  static double[] commonNeighbours(Graph graph, int[] vertices) {
    int size = vertices.length;
    double[] sums = new double[size * size];
    graph
        .rows()
        .map((i, rows) -> shares(rows, vertices))
        .forEach(
            part -> {
              for (int cell = 0; cell < part.length; cell++) {
                sums[cell] += part[cell];
              }
            });
    double[] common = new double[sums.length];
    for (int cell = 0; cell < common.length; cell++) {
      common[cell] = Math.sqrt(sums[cell] + sums[cell % size * size + cell / size]);
    }
    return common;
  }

  /** What a block's vertices add as common neighbours, to one of each pair's two cells. */
  private static float[] shares(RowBlock rows, int[] vertices) {
    int size = vertices.length;
    KeyIndex positions = new KeyIndex(4 * size);
    IntStream.of(vertices).forEach(positions::add);
    float[] sums = new float[size * size];
    int[] near = new int[size];
    for (int r = 0; r < rows.rows(); r++) {
      float share = 1f / rows.length(r);
      int count = 0;
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        int v = positions.find(rows.columns()[e]);
        if (v >= 0) {
          for (int k = 0; k < count; k++) {
            sums[v * size + near[k]] += share;
          }
          near[count++] = v;
        }
      }
    }
    return sums;
  }
}
