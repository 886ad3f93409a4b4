package org.grampa.match.part;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.grampa.engine.Message;
import org.grampa.graph.AttributeRows;
import org.grampa.graph.GraphBuilder;
import org.grampa.graph.Hashing;
import org.grampa.graph.KeyIndex;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.Shape;
import org.grampa.graph.Slices;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.TypedRows;
import org.grampa.graph.pair.Matching;

/**
 * One graph of a {@link Part}: its open vertices with all their edges to one another and to the
 * boundary. Vertices are renumbered in their old order, so a bipartite graph keeps its left side
 * first.
 */
final class PartGraph {
  private final VertexRows open;
  private final Shape whole;
  private final int[] vertices;
  private final KeyIndex numbers;

  /** For each vertex, its position among the open ones, or −1 on the boundary. */
  private final int[] positions;

  private final int[] degrees;

  PartGraph(Shape whole, VertexRows open, int[] boundary, int[] degreesOfBoundary) {
    this.whole = whole;
    this.open = open;
    vertices = Slices.join(List.of(open.vertices(), boundary));
    Arrays.sort(vertices);
    numbers = new KeyIndex(vertices.length);
    Arrays.stream(vertices).forEach(numbers::add);
    positions = Matching.unmatched(vertices.length);
    degrees = new int[vertices.length];
    for (int r = 0; r < open.vertices().length; r++) {
      positions[number(open.vertices()[r])] = r;
      degrees[number(open.vertices()[r])] = open.edges().length(r);
    }
    for (int k = 0; k < boundary.length; k++) {
      degrees[number(boundary[k])] = degreesOfBoundary[k];
    }
  }

  /** For each vertex, its number in the whole graph. */
  int[] vertices() {
    return vertices;
  }

  int[] positions() {
    return positions;
  }

  /** The number here of a vertex of the whole graph, or NONE. */
  int number(int vertex) {
    return numbers.find(vertex);
  }

  SmallGraph graph() {
    GraphBuilder builder =
        new GraphBuilder(vertices.length, whole.directed(), whole.weighted())
            .left((int) Arrays.stream(vertices).filter(v -> whole.side(v) == 0).count());
    RowBlock rows = open.edges();
    byte[] arcs = rows.arcs();
    for (int r = 0; r < rows.rows(); r++) {
      int v = number(open.vertices()[r]);
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        int other = number(rows.columns()[e]);
        // An edge between two open vertices is listed at both.
        if (other != Matching.NONE && (positions[other] < 0 || other > v)) {
          if (arcs == null || (arcs[e] & RowBlock.OUT) != 0) {
            builder.add(v, other, rows.value(e));
          }
          if (arcs != null && (arcs[e] & RowBlock.IN) != 0) {
            builder.add(other, v, rows.backValue(e));
          }
        }
      }
    }
    SmallGraph built = builder.build();
    return new SmallGraph(built.shape(), built.rows(), degrees);
  }

  /** The boundary has no values. */
  AttributeRows attribute(int column) {
    return VertexRows.select(open.attributes().get(column), positions);
  }

  TypedRows types() {
    TypedRows rows = Objects.requireNonNull(open.types());
    Mail mail = new Mail(Ranges.even(vertices.length, 1));
    for (int r = 0; r < rows.rows(); r++) {
      int v = number(open.vertices()[r]);
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        int other = number(rows.columns()[e]);
        if (other != Matching.NONE) {
          mail.add(v, other, rows.types()[e]);
        }
        if (other != Matching.NONE && positions[other] < 0) {
          mail.add(other, v, rows.types()[e] ^ (whole.directed() ? 1 : 0));
        }
      }
    }
    Mail.Sorted sorted =
        Mail.sort(mail.messages().stream().map(Message::content).toList(), 2, 0, vertices.length);
    int[] values = sorted.values();
    long[] entries = new long[values.length / 2];
    Arrays.setAll(entries, e -> Hashing.pack(values[2 * e], values[2 * e + 1]));
    int[] offsets = new int[vertices.length + 1];
    for (int v = 0; v < vertices.length; v++) {
      offsets[v + 1] = sorted.offsets()[v + 1] / 2;
      Arrays.sort(entries, offsets[v], offsets[v + 1]);
    }
    return new TypedRows(
        0,
        offsets,
        Arrays.stream(entries).mapToInt(entry -> (int) (entry >> 32)).toArray(),
        Arrays.stream(entries).mapToInt(entry -> (int) entry).toArray());
  }

  /** Pairs of the open vertices, in the numbers of this graph and another; some have none there. */
  RowBlock renumber(RowBlock pairs, PartGraph other) {
    RowsBuilder rows = new RowsBuilder(0, vertices.length);
    for (int r : positions) {
      for (int e = r < 0 ? 0 : pairs.offsets()[r]; r >= 0 && e < pairs.offsets()[r + 1]; e++) {
        int column = other.number(pairs.columns()[e]);
        if (column != Matching.NONE) {
          rows.add(column, pairs.value(e));
        }
      }
      rows.endRow();
    }
    return rows.build();
  }
}
