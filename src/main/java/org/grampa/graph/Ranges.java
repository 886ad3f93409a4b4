package org.grampa.graph;

import java.io.Serializable;
import java.util.Arrays;

/** Cuts the vertices 0 to n − 1 into blocks: block i runs from starts[i] up to starts[i + 1]. */
public record Ranges(int[] starts) implements Serializable {
  /** Below this many entries a task costs more to start than to run. */
  private static final long SMALLEST_BLOCK = 1 << 16;

  /** 16 MB of columns: a task's working set stays far below an executor's heap. */
  private static final long LARGEST_BLOCK = 1 << 22;

  /** Enough to fill a laptop's cores. */
  private static final long USUAL_COUNT = 8;

  /**
   * Blocks of about equal vertices plus entries. The count follows from the graph alone, never from
   * the machine, so that sums run in the same order everywhere.
   */
  public static Ranges balanced(int[] degrees) {
    long size = size(degrees);
    long usual = Math.min(USUAL_COUNT, size / SMALLEST_BLOCK);
    return balanced(degrees, (int) Math.max(usual, size / LARGEST_BLOCK + 1));
  }

  /** At most {@code count} blocks, none empty, of about equal vertices plus entries. */
  public static Ranges balanced(int[] degrees, int count) {
    double share = (double) size(degrees) / count;
    int[] starts = new int[count + 1];
    int blocks = 1;
    long seen = 0;
    for (int vertex = 0; vertex < degrees.length; vertex++) {
      if (blocks < count && seen >= blocks * share) {
        starts[blocks++] = vertex;
      }
      seen += degrees[vertex] + 1L;
    }
    starts[blocks] = degrees.length;
    return new Ranges(Arrays.copyOf(starts, blocks + 1));
  }

  /** At most {@code count} blocks of about equal vertices. */
  public static Ranges even(int vertices, int count) {
    int blocks = Math.max(1, Math.min(count, vertices));
    int[] starts = new int[blocks + 1];
    Arrays.setAll(starts, i -> (int) ((long) vertices * i / blocks));
    return new Ranges(starts);
  }

  /** Blocks of this many vertices, and a last one with the rest. */
  public static Ranges ofWidth(int vertices, int width) {
    int[] starts = new int[(vertices - 1) / width + 2];
    Arrays.setAll(starts, i -> (int) Math.min(vertices, (long) i * width));
    return new Ranges(starts);
  }

  private static long size(int[] degrees) {
    return Arrays.stream(degrees).asLongStream().sum() + degrees.length;
  }

  public int count() {
    return starts.length - 1;
  }

  public int vertices() {
    return starts[count()];
  }

  public int start(int block) {
    return starts[block];
  }

  public int end(int block) {
    return starts[block + 1];
  }

  public int length(int block) {
    return end(block) - start(block);
  }

  /** The block that holds a vertex; empty blocks are passed over. */
  public int blockOf(int vertex) {
    int low = 0;
    int high = count() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (starts[middle] <= vertex) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }
}
