package org.grampa.spectral;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.linalg.Standardisation;
import org.grampa.linalg.Standardisation.Moments;
import org.grampa.spectral.SpectralOptions.Scale;

/**
 * The symmetric matrix that stands for a graph, on an engine.
 *
 * <p>A directed graph stands as the Hermitian H = ((A + Aᵀ) + i(A − Aᵀ)) / 2, for which ‖H − H′‖ =
 * ‖A − A′‖. It is written out as a real matrix with two rows a vertex, and X is the real part of
 * the complex solution.
 *
 * @param graph the sparse part, undirected
 */
record Operator(Graph graph, Standardisation adjacency) implements AutoCloseable {
  /** Work on a whole operator inside one task. */
  interface Task<R> extends Function<Operator, R>, Serializable {}

  /** The operator for one side of a graph. Closing it leaves the graph as it is. */
  static Operator of(Graph graph, Scale scale, int side) {
    Shape shape = graph.shape();
    int fold = shape.directed() ? 2 : 1;
    Standardisation form = Standardisation.none(shape.vertices(), shape.leftVertices(), fold, side);
    if (scale == Scale.STANDARD && shape.edges() > 0) {
      form = form.fit(graph.rows().map((index, rows) -> Moments.of(rows)).collect());
    }
    return new Operator(shape.directed() ? hermitian(graph) : graph, form);
  }

  private static Graph hermitian(Graph graph) {
    Shape shape = graph.shape();
    int[] degrees = new int[2 * shape.vertices()];
    int[] own = graph.collectDegrees();
    Arrays.setAll(degrees, row -> 2 * own[row / 2]);
    return new Graph(
        new Shape(degrees.length, 2 * shape.leftVertices(), 2 * graph.entries(), false, true),
        new Ranges(Arrays.stream(graph.ranges().starts()).map(start -> 2 * start).toArray()),
        graph.rows().map((index, rows) -> hermitian(rows)).keep(),
        degrees);
  }

  /** Writes each entry x + iy as the block [x −y; y x]. */
  private static RowBlock hermitian(RowBlock rows) {
    int[] offsets = new int[2 * rows.rows() + 1];
    int[] columns = new int[4 * rows.columns().length];
    float[] weights = new float[columns.length];
    int at = 0;
    for (int row = 0; row < 2 * rows.rows(); row++) {
      boolean real = row % 2 == 0;
      for (int e = rows.offsets()[row / 2]; e < rows.offsets()[row / 2 + 1]; e++) {
        float x = rows.value(e) / 2 + rows.backValue(e) / 2;
        float y = rows.value(e) / 2 - rows.backValue(e) / 2;
        columns[at] = 2 * rows.columns()[e];
        weights[at++] = real ? x : y;
        columns[at] = 2 * rows.columns()[e] + 1;
        weights[at++] = real ? -y : x;
      }
      offsets[row + 1] = at;
    }
    return new RowBlock(2 * rows.firstRow(), offsets, columns, weights);
  }

  /** Gathers the operator in one task and works on it there, in the same blocks. */
  <R> Blocks<R> inOneTask(Task<R> task) {
    Shape shape = graph.shape();
    Ranges ranges = graph.ranges();
    long entries = graph.entries();
    int connected = graph.connected();
    Standardisation form = adjacency;
    return graph
        .rows()
        .gather()
        .map(
            (index, blocks) -> {
              Blocks<RowBlock> rows = Job.inline(0).engine().distribute(blocks);
              return task.apply(
                  new Operator(new Graph(shape, ranges, rows, entries, connected), form));
            });
  }

  @Override
  public void close() {
    if (adjacency.fold() == 2) {
      graph.rows().release();
    }
  }
}
