package org.grampa.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive rows of a sparse matrix, compressed. Row {@code firstRow + r} has the entries from
 * {@code offsets[r]} up to {@code offsets[r + 1]}, with columns ascending.
 *
 * <p>As part of a {@link Graph} the pattern is symmetric and has no diagonal, also when the graph
 * is directed: a row lists every neighbour once, whichever way the arcs run.
 *
 * @param arcs for a directed graph, {@link #OUT}, {@link #IN} or both bits for each entry
 * @param weights for a weighted graph, the weight from row to column; 0 where only IN is set
 * @param backWeights for a weighted and directed graph, the weight from column to row
 */
public record RowBlock(
    int firstRow,
    int[] offsets,
    int[] columns,
    byte @Nullable [] arcs,
    float @Nullable [] weights,
    float @Nullable [] backWeights)
    implements Serializable {
  /** An arc runs from the row to the column. */
  public static final byte OUT = 1;

  /** An arc runs from the column to the row. */
  public static final byte IN = 2;

  /** Rows without directions. */
  public RowBlock(int firstRow, int[] offsets, int[] columns, float @Nullable [] weights) {
    this(firstRow, offsets, columns, null, weights, null);
  }

  /** A whole matrix of this many rows, with no entries. */
  public static RowBlock empty(int rows) {
    return new RowBlock(0, new int[rows + 1], new int[0], new float[0]);
  }

  /** Consecutive blocks as one. */
  public static RowBlock join(List<RowBlock> blocks) {
    RowBlock first = blocks.get(0);
    if (blocks.size() == 1) {
      return first;
    }
    return new RowBlock(
        first.firstRow,
        Offsets.join(blocks.stream().map(RowBlock::offsets).toList()),
        Slices.join(blocks.stream().map(RowBlock::columns).toList()),
        first.arcs == null ? null : joinPart(blocks, RowBlock::arcs),
        first.weights == null ? null : joinPart(blocks, RowBlock::weights),
        first.backWeights == null ? null : joinPart(blocks, RowBlock::backWeights));
  }

  private static <A> A joinPart(List<RowBlock> blocks, Function<RowBlock, @Nullable A> part) {
    return Slices.join(blocks.stream().map(part).toList());
  }

  /** The rows from {@code from} up to {@code to}, by their numbers in the whole matrix. */
  public RowBlock slice(int from, int to) {
    int start = offsets[from - firstRow];
    int end = offsets[to - firstRow];

    return new RowBlock(
        from,
        Offsets.slice(offsets, from - firstRow, to - firstRow),
        Arrays.copyOfRange(columns, start, end),
        arcs == null ? null : Arrays.copyOfRange(arcs, start, end),
        weights == null ? null : Arrays.copyOfRange(weights, start, end),
        backWeights == null ? null : Arrays.copyOfRange(backWeights, start, end));
  }

  /** Some entries, in this order, as new arrays for rows with these offsets. */
  public RowBlock select(int first, int[] starts, int[] entries) {
    byte[] chosenArcs = arcs == null ? null : new byte[entries.length];
    for (int e = 0; arcs != null && chosenArcs != null && e < entries.length; e++) {
      chosenArcs[e] = arcs[entries[e]];
    }
    int[] chosen = Arrays.stream(entries).map(e -> columns[e]).toArray();
    return new RowBlock(
        first, starts, chosen, chosenArcs, select(weights, entries), select(backWeights, entries));
  }

  private static float @Nullable [] select(float @Nullable [] values, int[] entries) {
    if (values == null) {
      return null;
    }
    float[] chosen = new float[entries.length];
    for (int e = 0; e < entries.length; e++) {
      chosen[e] = values[entries[e]];
    }
    return chosen;
  }

  /** The block with all rows but some, counted from its first, made empty. */
  public RowBlock onlyRows(IntPredicate kept) {
    int[] starts = new int[offsets.length];
    for (int r = 0; r < rows(); r++) {
      starts[r + 1] = starts[r] + (kept.test(r) ? length(r) : 0);
    }
    int[] entries = new int[starts[rows()]];
    for (int r = 0; r < rows(); r++) {
      for (int at = starts[r]; at < starts[r + 1]; at++) {
        entries[at] = offsets[r] + at - starts[r];
      }
    }
    return select(firstRow, starts, entries);
  }

  /** The number of entries in each row. */
  public int[] degrees() {
    int[] degrees = new int[rows()];
    Arrays.setAll(degrees, this::length);
    return degrees;
  }

  public int rows() {
    return offsets.length - 1;
  }

  /** The number of entries in the block's r-th row. */
  public int length(int r) {
    return offsets[r + 1] - offsets[r];
  }

  /** The entry of the block's r-th row in a column, or a negative number when there is none. */
  public int find(int r, int column) {
    return Slices.find(columns, offsets[r], offsets[r + 1], column);
  }

  /** The adjacency matrix's value at an entry: row to column. */
  public float value(int entry) {
    if (weights != null) {
      return weights[entry];
    }
    return arcs == null || (arcs[entry] & OUT) != 0 ? 1 : 0;
  }

  /** The transposed matrix's value at an entry: column to row. */
  public float backValue(int entry) {
    if (arcs == null) {
      return value(entry);
    }
    if (backWeights != null) {
      return backWeights[entry];
    }
    return (arcs[entry] & IN) != 0 ? 1 : 0;
  }

  /** The transpose of a whole matrix with this many columns. Weights go along; arcs do not. */
  public RowBlock transposed(int width) {
    int[] starts = new int[width + 1];
    for (int column : columns) {
      starts[column + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] next = starts.clone();
    int[] rows = new int[columns.length];
    float[] values = weights == null ? null : new float[columns.length];
    for (int r = 0; r < rows(); r++) {
      for (int e = offsets[r]; e < offsets[r + 1]; e++) {
        int at = next[columns[e]]++;
        rows[at] = firstRow + r;
        if (values != null) {
          values[at] = value(e);
        }
      }
    }
    return new RowBlock(0, starts, rows, values);
  }

  /** These rows in the blocks of the ranges. */
  public List<RowBlock> split(Ranges ranges) {
    List<RowBlock> blocks = new ArrayList<>();
    for (int i = 0; i < ranges.count(); i++) {
      blocks.add(slice(ranges.start(i), ranges.end(i)));
    }
    return blocks;
  }

  /** For each row, the sum of the values at its columns: the pattern times a vector. */
  public float[] neighbourSums(float[] values) {
    float[] sums = new float[rows()];
    for (int r = 0; r < sums.length; r++) {
      float sum = 0;
      for (int e = offsets[r]; e < offsets[r + 1]; e++) {
        sum += values[columns[e]];
      }
      sums[r] = sum;
    }
    return sums;
  }
}
