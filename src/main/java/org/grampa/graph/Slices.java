package org.grampa.graph;

import java.lang.reflect.Array;
import java.util.List;

/** Works on parts of primitive arrays. {@code A} is any one type, such as {@code float[]}. */
public final class Slices {
  private Slices() {}

  /** The arrays end to end. A single array is returned as it is. */
  public static <A> A join(List<A> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    long length = parts.stream().mapToLong(Array::getLength).sum();
    A whole = like(parts.get(0), Math.toIntExact(length));
    int at = 0;
    for (A part : parts) {
      System.arraycopy(part, 0, whole, at, Array.getLength(part));
      at += Array.getLength(part);
    }
    return whole;
  }

  /** A copy of the values from {@code from} up to {@code to}. */
  public static <A> A range(A values, int from, int to) {
    A part = like(values, to - from);
    System.arraycopy(values, from, part, 0, to - from);
    return part;
  }

  /** Chosen rows of a row-major matrix. A negative row is all zeros. */
  public static <A> A rows(A matrix, int width, int[] rows) {
    A chosen = like(matrix, Math.multiplyExact(rows.length, width));
    if (width == 1 && matrix instanceof int[] from && chosen instanceof int[] to) {
      for (int r = 0; r < rows.length; r++) {
        to[r] = rows[r] < 0 ? 0 : from[rows[r]];
      }
    } else if (width == 1 && matrix instanceof long[] from && chosen instanceof long[] to) {
      for (int r = 0; r < rows.length; r++) {
        to[r] = rows[r] < 0 ? 0 : from[rows[r]];
      }
    } else {
      for (int r = 0; r < rows.length; r++) {
        if (rows[r] >= 0) {
          System.arraycopy(matrix, rows[r] * width, chosen, r * width, width);
        }
      }
    }
    return chosen;
  }

  /** The position of a key in an ascending part of an array of vertices, or −1. */
  public static int find(int[] vertices, int from, int to, int key) {
    int low = from;
    // A bisection without branches, which the processor would mispredict half the time.
    for (int length = to - from; length > 1; length -= length >>> 1) {
      low += (length >>> 1) & ~((key - vertices[low + (length >>> 1)]) >> 31);
    }
    return from < to && vertices[low] == key ? low : -1;
  }

  @SuppressWarnings("unchecked") // The new array has the class of the model.
  private static <A> A like(A model, int length) {
    return (A) Array.newInstance(model.getClass().getComponentType(), length);
  }

  /** How many of some ascending values are less than a bound. */
  public static int below(float[] sorted, float bound) {
    int low = 0;
    int high = sorted.length;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < bound) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
