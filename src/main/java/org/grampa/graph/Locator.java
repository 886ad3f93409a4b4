package org.grampa.graph;

/** {@link Ranges#blockOf} by a table, for loops over edges. */
public final class Locator {
  private static final int CELL_BITS = 11;

  private final int[] starts;
  private final int[] cells;
  private final int shift;

  public Locator(Ranges ranges) {
    starts = ranges.starts();
    shift = Math.max(0, Integer.SIZE - Integer.numberOfLeadingZeros(ranges.vertices()) - CELL_BITS);
    cells = new int[(ranges.vertices() >> shift) + 1];
    for (int cell = 0, block = 0; cell < cells.length; cell++) {
      while (block + 1 < ranges.count() && starts[block + 1] <= cell << shift) {
        block++;
      }
      cells[cell] = block;
    }
  }

  public int blockOf(int vertex) {
    int block = cells[vertex >> shift];
    while (starts[block + 1] <= vertex) {
      block++;
    }
    return block;
  }
}
