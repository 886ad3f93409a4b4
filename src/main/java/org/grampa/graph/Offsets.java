package org.grampa.graph;

import java.util.Arrays;
import java.util.List;

/** The offsets of compressed rows: they start at 0, and there is one more than there are rows. */
final class Offsets {
  private Offsets() {}

  /** The offsets of several blocks whose entries are put end to end. */
  static int[] join(List<int[]> blocks) {
    int[] joined = new int[blocks.stream().mapToInt(block -> block.length - 1).sum() + 1];
    int row = 0;
    for (int[] block : blocks) {
      int base = joined[row];
      for (int r = 1; r < block.length; r++) {
        joined[++row] = Math.addExact(base, block[r]);
      }
    }
    return joined;
  }

  /** The offsets of the rows from {@code from} up to {@code to}. */
  static int[] slice(int[] offsets, int from, int to) {
    int[] shifted = new int[to - from + 1];
    Arrays.setAll(shifted, r -> offsets[from + r] - offsets[from]);
    return shifted;
  }
}
