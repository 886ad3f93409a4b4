package org.grampa.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Message;

/**
 * Short records of ints on their way to the blocks that own some vertices. A block receives them
 * end to end and in the order sent, each with the vertex that it was addressed to in front.
 */
public final class Mail {
  private static final int FIRST_CAPACITY = 64;

  private final Locator owners;
  private final int[][] boxes;
  private final int[] sizes;

  public Mail(Ranges ranges) {
    owners = new Locator(ranges);
    boxes = new int[ranges.count()][0];
    sizes = new int[ranges.count()];
  }

  /** Adds a record that is only its vertex. */
  public void add(int vertex) {
    int target = owners.blockOf(vertex);
    int at = reserve(target, 1);
    boxes[target][at] = vertex;
  }

  public void add(int vertex, int first) {
    int target = owners.blockOf(vertex);
    int at = reserve(target, 2);
    int[] box = boxes[target];
    box[at] = vertex;
    box[at + 1] = first;
  }

  public void add(int vertex, int first, int second) {
    int target = owners.blockOf(vertex);
    int at = reserve(target, 3);
    int[] box = boxes[target];
    box[at] = vertex;
    box[at + 1] = first;
    box[at + 2] = second;
  }

  /** Adds a record with some of an array's values. */
  public void add(int vertex, int[] values, int from, int to) {
    int target = owners.blockOf(vertex);
    int at = reserve(target, 1 + to - from);
    boxes[target][at] = vertex;
    System.arraycopy(values, from, boxes[target], at + 1, to - from);
  }

  private int reserve(int target, int length) {
    int at = sizes[target];
    sizes[target] = Math.addExact(at, length);
    if (sizes[target] > boxes[target].length) {
      boxes[target] = Arrays.copyOf(boxes[target], Math.max(FIRST_CAPACITY, 2 * at + length));
    }
    return at;
  }

  /** One message for each block that has any mail. */
  public List<Message<int[]>> messages() {
    List<Message<int[]>> messages = new ArrayList<>();
    for (int target = 0; target < boxes.length; target++) {
      if (sizes[target] > 0) {
        messages.add(new Message<>(target, Arrays.copyOf(boxes[target], sizes[target])));
      }
    }
    return messages;
  }

  /**
   * Groups a block's records by their vertex, keeping their order.
   *
   * @param width the ints of a record after its vertex
   */
  public static Sorted sort(List<int[]> inbox, int width, int firstRow, int rows) {
    int[] offsets = new int[rows + 2];
    for (int[] records : inbox) {
      for (int at = 0; at < records.length; at += width + 1) {
        offsets[records[at] - firstRow + 2] += width;
      }
    }
    for (int r = 2; r < offsets.length; r++) {
      offsets[r] = Math.addExact(offsets[r], offsets[r - 1]);
    }
    int[] values = new int[offsets[rows + 1]];
    for (int[] records : inbox) {
      for (int at = 0; at < records.length; at += width + 1) {
        int to = offsets[records[at] - firstRow + 1];
        offsets[records[at] - firstRow + 1] = to + width;
        for (int k = 0; k < width; k++) {
          values[to + k] = records[at + 1 + k];
        }
      }
    }
    return new Sorted(offsets, values);
  }

  /** The block's r-th vertex has the values from {@code offsets[r]} to {@code offsets[r + 1]}. */
  public record Sorted(int[] offsets, int[] values) {}
}
