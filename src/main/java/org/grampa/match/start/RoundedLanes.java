package org.grampa.match.start;

import org.grampa.graph.RowBlock;

/**
 * Block floating point: eight floats in one long, as seven signed bits each under a shared exponent
 * in the lowest byte. A value is off by at most 1/63 of the largest of its eight, which is far less
 * than one missing edge changes it.
 */
final class RoundedLanes {
  private static final int LANES = 8;
  private static final int BITS = 7;
  private static final int LARGEST = (1 << (BITS - 1)) - 1;
  private static final int MANTISSA_BITS = 23;

  /** Entries are looked up this many at a time, so that their cache misses overlap. */
  private static final int BATCH = 1024;

  private RoundedLanes() {}

  /** One long for every eight values. */
  static long[] pack(float[] values) {
    long[] packed = new long[values.length / LANES];
    for (int p = 0; p < packed.length; p++) {
      float largest = 0;
      for (int lane = 0; lane < LANES; lane++) {
        largest = Math.max(largest, Math.abs(values[p * LANES + lane]));
      }
      // The least power of two that is above largest / LARGEST.
      long word = (Float.floatToRawIntBits(largest / LARGEST) >>> MANTISSA_BITS) + 1L;
      float inverse = 1 / unit(word);
      for (int lane = 0; lane < LANES; lane++) {
        long rounded = Math.round(values[p * LANES + lane] * inverse);
        word |= rounded << (Long.SIZE - BITS) >>> (BITS * lane);
      }
      packed[p] = word;
    }
    return packed;
  }

  private static float unit(long word) {
    return Float.intBitsToFloat(((int) word & 0xff) << MANTISSA_BITS);
  }

  private static float lane(long word, int lane) {
    return (float) (int) (word << (BITS * lane) >> (Long.SIZE - BITS));
  }

  /** Sparse × dense, for a packed dense matrix of this many floats a row. Absent weights are 1. */
  static float[] multiply(RowBlock rows, long[] dense, int width) {
    int words = width / LANES;
    int[] columns = rows.columns();
    int[] offsets = rows.offsets();
    float[] product = new float[rows.rows() * width];
    long[] batch = new long[BATCH];
    for (int word = 0; word < words; word++) {
      int r = 0;
      for (int first = 0; first < columns.length; first += BATCH) {
        int end = Math.min(columns.length, first + BATCH);
        for (int e = first; e < end; e++) {
          batch[e - first] = dense[columns[e] * words + word];
        }
        for (int from = first; from < end; ) {
          while (offsets[r + 1] <= from) {
            r++;
          }
          int to = Math.min(end, offsets[r + 1]);
          add(rows, from, to, batch, product, r * width + word * LANES);
          from = to;
        }
      }
    }
    return product;
  }

  /** Adds some entries of one row and one batch. The sums stay in registers. */
  private static void add(RowBlock rows, int from, int to, long[] batch, float[] out, int at) {
    float[] weights = rows.weights();
    float sum0 = 0;
    float sum1 = 0;
    float sum2 = 0;
    float sum3 = 0;
    float sum4 = 0;
    float sum5 = 0;
    float sum6 = 0;
    float sum7 = 0;
    for (int e = from; e < to; e++) {
      long word = batch[e & (BATCH - 1)];
      float unit = weights == null ? unit(word) : weights[e] * unit(word);
      sum0 += unit * lane(word, 0);
      sum1 += unit * lane(word, 1);
      sum2 += unit * lane(word, 2);
      sum3 += unit * lane(word, 3);
      sum4 += unit * lane(word, 4);
      sum5 += unit * lane(word, 5);
      sum6 += unit * lane(word, 6);
      sum7 += unit * lane(word, 7);
    }
    out[at] += sum0;
    out[at + 1] += sum1;
    out[at + 2] += sum2;
    out[at + 3] += sum3;
    out[at + 4] += sum4;
    out[at + 5] += sum5;
    out[at + 6] += sum6;
    out[at + 7] += sum7;
  }
}
