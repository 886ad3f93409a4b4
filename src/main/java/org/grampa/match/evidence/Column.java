package org.grampa.match.evidence;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.grampa.graph.Attribute;
import org.grampa.graph.AttributeRows;
import org.grampa.graph.Hashing;
import org.grampa.graph.KeyIndex;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;

/**
 * An attribute of both graphs, with its distinct values numbered. Numbers are in ascending order.
 *
 * @param a for each vertex of A, the numbers of its values, ascending; none where it is missing
 * @param shares for each value, the share of the vertices with any value that have it
 * @param numbers for each value of a column of numbers, that number; otherwise empty
 */
public record Column(
    String name, Attribute.Kind kind, RowBlock a, RowBlock b, float[] shares, double[] numbers) {

  public static Column of(String name, Attribute.Kind kind, AttributeRows inA, AttributeRows inB) {
    long[] distinct = distinct(List.of(inA.values(), inB.values()));
    if (kind == Attribute.Kind.NUMBER) {
      distinct =
          Arrays.stream(distinct)
              .mapToDouble(Double::longBitsToDouble)
              .sorted()
              .mapToLong(Double::doubleToRawLongBits)
              .toArray();
    }
    KeyIndex numbers = new KeyIndex(distinct.length);
    Arrays.stream(distinct).forEach(numbers::add);
    RowBlock a = number(inA, numbers);
    RowBlock b = number(inB, numbers);
    float[] shares = new float[numbers.count()];
    int present = 0;
    for (RowBlock rows : List.of(a, b)) {
      present += (int) IntStream.range(0, rows.rows()).filter(v -> rows.length(v) > 0).count();
      Arrays.stream(rows.columns()).forEach(value -> shares[value]++);
    }
    for (int value = 0; value < shares.length; value++) {
      shares[value] /= present;
    }
    return new Column(
        name,
        kind,
        a,
        b,
        shares,
        kind == Attribute.Kind.NUMBER
            ? Arrays.stream(distinct).mapToDouble(Double::longBitsToDouble).toArray()
            : new double[0]);
  }

  /** The table grows as needed, because text has millions of triples and few distinct ones. */
  private static long[] distinct(List<long[]> parts) {
    long[] found = new long[1024];
    KeyIndex seen = new KeyIndex(found.length);
    for (long[] values : parts) {
      for (long value : values) {
        if (seen.count() == found.length) {
          seen = new KeyIndex(2 * found.length);
          Arrays.stream(found).forEach(seen::add);
          found = Arrays.copyOf(found, 2 * found.length);
        }
        found[seen.add(value)] = value;
      }
    }
    return Arrays.copyOf(found, seen.count());
  }

  private static RowBlock number(AttributeRows rows, KeyIndex numbers) {
    int[] values = Arrays.stream(rows.values()).mapToInt(numbers::add).toArray();
    for (int v = 0; v < rows.rows(); v++) {
      Arrays.sort(values, rows.offsets()[v], rows.offsets()[v + 1]);
    }
    return new RowBlock(0, rows.offsets(), values, null);
  }

  /** Mixes each vertex's values into its mark, so that unlike vertices are not interchangeable. */
  static void mark(RowBlock rows, long[] marks) {
    for (int v = 0; v < marks.length; v++) {
      marks[v] = Hashing.mix(marks[v]);
      for (int e = rows.offsets()[v]; e < rows.offsets()[v + 1]; e++) {
        marks[v] = Hashing.mix(marks[v], rows.columns()[e]);
      }
    }
  }

  /** Whether a vertex has one value at most. */
  boolean single() {
    return kind == Attribute.Kind.CATEGORY || kind == Attribute.Kind.NUMBER;
  }

  /** The one value of a vertex, or −1 where it is missing. */
  static int value(RowBlock rows, int vertex) {
    return rows.length(vertex) == 0 ? -1 : rows.columns()[rows.offsets()[vertex]];
  }

  /** For each value, −log of its share: what agreeing on it says, in nats. */
  float[] rarities() {
    float[] rarities = new float[shares.length];
    for (int value = 0; value < shares.length; value++) {
      rarities[value] = (float) -Math.log(shares[value]);
    }
    return rarities;
  }

  /** Some columns as one category, whose value is the whole row. It is missing where all are. */
  static Column joint(String name, List<Column> columns) {
    return of(
        name,
        Attribute.Kind.CATEGORY,
        rowHashes(columns, Column::a),
        rowHashes(columns, Column::b));
  }

  private static AttributeRows rowHashes(List<Column> columns, Function<Column, RowBlock> side) {
    List<RowBlock> parts = columns.stream().map(side).toList();
    long[] hashes = new long[parts.get(0).rows()];
    parts.forEach(rows -> mark(rows, hashes));
    int[] offsets = new int[hashes.length + 1];
    for (int v = 0; v < hashes.length; v++) {
      int length = 0;
      for (RowBlock rows : parts) {
        length += rows.length(v);
      }
      hashes[offsets[v]] = hashes[v];
      offsets[v + 1] = offsets[v] + Math.min(1, length);
    }
    return new AttributeRows(0, offsets, Arrays.copyOf(hashes, offsets[hashes.length]));
  }

  /** Several columns as one set of tokens. */
  static Column union(String name, List<Column> columns) {
    float[] shares = Slices.join(columns.stream().map(Column::shares).toList());
    return new Column(
        name,
        Attribute.Kind.TOKENS,
        tokens(columns, Column::a),
        tokens(columns, Column::b),
        shares,
        new double[0]);
  }

  private static RowBlock tokens(List<Column> columns, Function<Column, RowBlock> side) {
    int[] offsets = new int[side.apply(columns.get(0)).rows() + 1];
    int[] tokens =
        new int[columns.stream().map(side).mapToInt(rows -> rows.columns().length).sum()];
    int size = 0;
    for (int v = 0; v + 1 < offsets.length; v++) {
      int first = 0;
      for (Column column : columns) {
        RowBlock rows = side.apply(column);
        for (int e = rows.offsets()[v]; e < rows.offsets()[v + 1]; e++) {
          tokens[size++] = first + rows.columns()[e];
        }
        first += column.shares.length;
      }
      offsets[v + 1] = size;
    }
    return new RowBlock(0, offsets, tokens, null);
  }
}
