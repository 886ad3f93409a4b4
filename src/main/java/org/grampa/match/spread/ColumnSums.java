package org.grampa.match.spread;

import java.util.Arrays;

/**
 * One row of APB, in a hash table. A row touches some hundred of the columns, so the table stays in
 * a core's first cache, where an array over B would miss on every entry.
 */
final class ColumnSums {
  /** The terms of a column that no list has named. */
  static final int UNKNOWN = -1;

  private static final int FREE = -1;

  int count;

  /** By the order of first touch: the column, its terms, and what whole lists and windows add. */
  int[] columns = new int[0];

  int[] terms = new int[0];
  float[] sums = new float[0];
  float[] inWindows = new float[0];

  private int[] table = new int[0];
  private int mask;
  private int shift;

  /** Empties the table, and makes room for this many columns. */
  void open(int most) {
    int size = Integer.highestOneBit(Math.max(4, most)) << 3;
    if (table.length < size) {
      table = new int[size];
      columns = new int[size / 4];
      terms = new int[size / 4];
      sums = new float[size / 4];
      inWindows = new float[size / 4];
    }
    Arrays.fill(table, 0, size, FREE);
    mask = size - 1;
    shift = Integer.numberOfLeadingZeros(mask);
    count = 0;
  }

  /** The column's position, which is made if it is new. */
  int touch(int column, int itsTerms) {
    int place = (column * 0x9e3779b9) >>> shift;
    for (int at = table[place]; at != FREE; at = table[place]) {
      if (columns[at] == column) {
        return at;
      }
      place = (place + 1) & mask;
    }
    table[place] = count;
    columns[count] = column;
    terms[count] = itsTerms;
    sums[count] = 0;
    inWindows[count] = 0;
    return count++;
  }
}
