package org.grampa.linalg;

/**
 * One sparse row of sums: the sparse accumulator of Gilbert, Moler and Schreiber ("Sparse matrices
 * in MATLAB: design and implementation", 1992). Adding is O(1), and clearing is linear in the slots
 * touched. A sum is 0 exactly while its slot is untouched.
 */
public final class Accumulator {
  public final float[] sums;
  public final int[] touched;
  public int count;

  public Accumulator(int width) {
    sums = new float[width];
    touched = new int[width + 1];
  }

  /** Adds a positive gain to each slot of a list. */
  public void scatter(int[] slots, int from, int to, float gain) {
    int size = count;
    for (int e = from; e < to; e++) {
      int slot = slots[e];
      float sum = sums[slot];
      // No branch: the processor cannot predict whether a slot is new.
      touched[size] = slot;
      size += (Float.floatToRawIntBits(sum) - 1) >>> 31;
      sums[slot] = sum + gain;
    }
    count = size;
  }

  /** Adds any gain to a slot; a negative slot is passed over. */
  public void add(int slot, float gain) {
    if (slot >= 0) {
      if (sums[slot] == 0) {
        touched[count++] = slot;
      }
      float sum = sums[slot] + gain;
      sums[slot] = sum == 0 ? Float.MIN_NORMAL : sum;
    }
  }

  /** Looks at as many touched slots as {@code found} holds, and lists those with larger sums. */
  public int above(float least, int from, int[] found) {
    int size = 0;
    for (int t = from, end = Math.min(count, from + found.length); t < end; t++) {
      int slot = touched[t];
      found[size] = slot;
      size += Float.floatToRawIntBits(least - sums[slot]) >>> 31;
    }
    return size;
  }

  public void clear() {
    for (int t = 0; t < count; t++) {
      sums[touched[t]] = 0;
    }
    count = 0;
  }
}
