package org.grampa.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.jspecify.annotations.Nullable;

/**
 * Brings each block of a graph the rows of a dense matrix that belong to its neighbours, by tables
 * that are built once, as in MLlib's ALS. A block never receives more rows than it has entries.
 */
public final class Routing implements AutoCloseable {
  /**
   * A block with its neighbours' values: entry e refers to row {@code rows.columns()[e]} of the
   * row-major {@code values}. Those columns keep their order but are not vertex numbers.
   */
  public record Gathered<A>(RowBlock rows, A values) implements Serializable {}

  /** For each block, the rows of its own that every block asked for. */
  private record Tables(Blocks<RowBlock> compacted, Blocks<List<Message<int[]>>> requests) {}

  private final Blocks<RowBlock> matrix;
  private final @Nullable Tables tables;

  public Routing(Graph graph) {
    this(graph.rows(), graph.ranges());
  }

  /** For any square matrix in the blocks of the ranges. */
  public Routing(Blocks<RowBlock> matrix, Ranges ranges) {
    this.matrix = matrix;
    boolean direct = matrix.engine().sharesMemory() || ranges.count() == 1;
    this.tables = direct ? null : build(matrix, ranges);
  }

  private static Tables build(Blocks<RowBlock> matrix, Ranges ranges) {
    Blocks<RowBlock> compacted = matrix.map((index, rows) -> compact(rows)).keep();
    Blocks<List<Message<int[]>>> requests =
        matrix.exchange(ranges.count(), (index, rows) -> request(index, rows, ranges));
    return new Tables(compacted, requests.keep());
  }

  private static BitSet needed(RowBlock rows) {
    BitSet seen = new BitSet();
    for (int column : rows.columns()) {
      seen.set(column);
    }
    return seen;
  }

  private static RowBlock compact(RowBlock rows) {
    long[] words = needed(rows).toLongArray();
    int[] before = new int[words.length + 1];
    for (int w = 0; w < words.length; w++) {
      before[w + 1] = before[w] + Long.bitCount(words[w]);
    }
    int[] columns = rows.columns().clone();
    for (int e = 0; e < columns.length; e++) {
      int c = columns[e];
      columns[e] = before[c >> 6] + Long.bitCount(words[c >> 6] & ((1L << c) - 1));
    }
    return new RowBlock(
        rows.firstRow(), rows.offsets(), columns, rows.arcs(), rows.weights(), rows.backWeights());
  }

  private static List<Message<Message<int[]>>> request(int index, RowBlock rows, Ranges ranges) {
    List<Message<Message<int[]>>> requests = new ArrayList<>();
    int[] needed = needed(rows).stream().toArray();
    int to = 0;
    for (int owner = 0; owner < ranges.count(); owner++) {
      int from = to;
      while (to < needed.length && needed[to] < ranges.end(owner)) {
        to++;
      }
      // A block always asks itself, so that it receives an array even when it needs no row.
      if (to > from || owner == index) {
        int start = ranges.start(owner);
        int[] local = Arrays.stream(needed, from, to).map(row -> row - start).toArray();
        requests.add(new Message<>(owner, new Message<>(index, local)));
      }
    }
    return requests;
  }

  /**
   * Gathers the neighbours' values.
   *
   * @param values for each block of the graph, a primitive array with {@code width} values a row
   */
  public <A> Blocks<Gathered<A>> gather(Blocks<A> values, int width) {
    if (tables == null) {
      if (values.count() == 1) {
        return matrix.zip(values, (index, rows, all) -> new Gathered<>(rows, all));
      }
      A all = Slices.join(values.collect());
      return matrix.map((index, rows) -> new Gathered<>(rows, all));
    }
    Blocks<List<A>> received =
        values
            .zip(tables.requests(), (index, own, requests) -> answer(own, width, requests))
            .exchange(values.count(), (index, answers) -> answers);
    return tables
        .compacted()
        .zip(received, (index, rows, parts) -> new Gathered<>(rows, Slices.join(parts)));
  }

  private static <A> List<Message<A>> answer(A own, int width, List<Message<int[]>> requests) {
    return requests.stream()
        .map(request -> new Message<>(request.target(), Slices.rows(own, width, request.content())))
        .toList();
  }

  @Override
  public void close() {
    if (tables != null) {
      tables.compacted().release();
      tables.requests().release();
    }
  }
}
