package org.grampa.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * An attribute's values for consecutive vertices. Vertex {@code firstRow + r} has those from {@code
 * offsets[r]} up to {@code offsets[r + 1]}, ascending as signed numbers, and none if its value is
 * missing. {@link Attribute.Kind} says what they stand for.
 */
public record AttributeRows(int firstRow, int[] offsets, long[] values) implements Serializable {
  /** Consecutive blocks as one. */
  public static AttributeRows join(List<AttributeRows> blocks) {
    return new AttributeRows(
        blocks.get(0).firstRow,
        Offsets.join(blocks.stream().map(AttributeRows::offsets).toList()),
        Slices.join(blocks.stream().map(AttributeRows::values).toList()));
  }

  /** Mixes each vertex's values into its mark, so that unlike vertices get unlike marks. */
  public void mixInto(long[] marks) {
    for (int r = 0; r < marks.length; r++) {
      marks[r] = Hashing.mix(marks[r]);
      for (int e = offsets[r]; e < offsets[r + 1]; e++) {
        marks[r] = Hashing.mix(marks[r], values[e]);
      }
    }
  }

  /** The vertices from {@code from} up to {@code to}, counted from the first. */
  public AttributeRows slice(int from, int to) {
    return new AttributeRows(
        firstRow + from,
        Offsets.slice(offsets, from, to),
        Arrays.copyOfRange(values, offsets[from], offsets[to]));
  }

  public int rows() {
    return offsets.length - 1;
  }

  /** The number of values of the block's r-th vertex. */
  public int length(int r) {
    return offsets[r + 1] - offsets[r];
  }
}
