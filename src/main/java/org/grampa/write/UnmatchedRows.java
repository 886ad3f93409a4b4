package org.grampa.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.grampa.engine.Blocks;
import org.grampa.graph.Ranges;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.Matching;
import org.grampa.read.LabelledGraph;
import org.grampa.read.label.LabelList;
import org.grampa.read.text.Escaping;

/**
 * A block of the table of vertices that have no partner.
 *
 * @param graph "a" or "b"
 * @param sided whether the rows say which side of bipartite graphs they are on
 */
record UnmatchedRows(String graph, LabelList labels, int[] degrees, boolean sided)
    implements TableRows {
  private static final List<String> COLUMNS = List.of("graph", "vertex", "degree", "side");

  /** The unmatched vertices of one block of labels, by their places in it. */
  private record Chosen(int[] places, int[] degrees) implements Serializable {}

  /** The vertices of A and then those of B. Their labels are selected where they lie. */
  static ResultTable table(LabelledGraph a, LabelledGraph b, int[] partners) {
    List<Chosen> chosen = new ArrayList<>(choose(a, partners));
    int blocksOfA = chosen.size();
    chosen.addAll(choose(b, Matching.invert(partners, b.graph().vertices())));
    boolean sided = a.graph().shape().bipartite();
    Blocks<TableRows> rows =
        a.labels()
            .blocks()
            .concat(b.labels().blocks())
            .zip(
                a.graph().engine().distribute(chosen),
                (index, labels, some) ->
                    new UnmatchedRows(
                        index < blocksOfA ? "a" : "b",
                        labels.select(some.places),
                        some.degrees,
                        sided));
    long count = chosen.stream().mapToLong(some -> some.places.length).sum();
    return new ResultTable("unmatched", COLUMNS.subList(0, sided ? 4 : 3), rows, count);
  }

  private static List<Chosen> choose(LabelledGraph read, int[] partners) {
    Ranges ranges = read.labels().ranges();
    int[] degrees = read.graph().collectDegrees();
    List<Chosen> chosen = new ArrayList<>();
    for (int block = 0; block < ranges.count(); block++) {
      int start = ranges.start(block);
      int[] vertices =
          IntStream.range(start, ranges.end(block))
              .filter(vertex -> partners[vertex] == Matching.NONE)
              .toArray();
      int[] places = Arrays.stream(vertices).map(vertex -> vertex - start).toArray();
      chosen.add(new Chosen(places, Slices.rows(degrees, 1, vertices)));
    }
    return chosen;
  }

  @Override
  public byte[] text(Escaping escaping) {
    char delimiter = escaping.delimiter();
    StringBuilder text = new StringBuilder();
    for (int row = 0; row < degrees.length; row++) {
      text.append(graph).append(delimiter).append(escaping.write(labels.text(row)));
      text.append(delimiter).append(degrees[row]);
      if (sided) {
        text.append(delimiter).append(ResultRows.side(labels, row));
      }
      text.append('\n');
    }
    return text.toString().getBytes(UTF_8);
  }

  @Override
  public Iterator<Row> rows() {
    return IntStream.range(0, degrees.length).mapToObj(this::row).iterator();
  }

  private Row row(int row) {
    return sided
        ? RowFactory.create(graph, labels.text(row), degrees[row], ResultRows.side(labels, row))
        : RowFactory.create(graph, labels.text(row), degrees[row]);
  }
}
