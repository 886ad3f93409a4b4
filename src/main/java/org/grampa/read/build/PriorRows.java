package org.grampa.read.build;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;

/** Arranges similarities as the rows of a sparse matrix. */
public final class PriorRows {
  private PriorRows() {}

  public static Blocks<RowBlock> of(Blocks<NumberedPairs> pairs, Ranges ranges) {
    return arrange(pairs, ranges, false, 1);
  }

  /** All the pairs, also those that are not positive, with their values times a sign. */
  public static Blocks<RowBlock> signed(Blocks<NumberedPairs> pairs, Ranges ranges, int sign) {
    return arrange(pairs, ranges, true, sign);
  }

  private static Blocks<RowBlock> arrange(
      Blocks<NumberedPairs> pairs, Ranges ranges, boolean all, int sign) {
    return pairs
        .exchange(ranges.count(), (index, block) -> send(block.pairs(), ranges, all, sign))
        .map((index, entries) -> merge(entries, ranges.start(index), ranges.length(index)));
  }

  /** How many rows {@link #of} leaves out. */
  public static long notPositive(Blocks<NumberedPairs> pairs) {
    Blocks<Long> counts =
        pairs.map(
            (index, block) -> {
              float[] weights = block.pairs().weights();
              return IntStream.range(0, weights.length).filter(e -> weights[e] <= 0).count();
            });
    return counts.collect().stream().mapToLong(Long::longValue).sum();
  }

  private static List<Message<Entries>> send(Entries pairs, Ranges ranges, boolean all, int sign) {
    int[] sizes = new int[ranges.count()];
    for (int e = 0; e < pairs.rows().length; e++) {
      sizes[ranges.blockOf(pairs.rows()[e])] += all || pairs.weights()[e] > 0 ? 1 : 0;
    }
    List<Message<Entries>> messages = new ArrayList<>();
    for (int size : sizes) {
      messages.add(new Message<>(messages.size(), Entries.ofSize(size, true)));
    }
    for (int e = 0; e < pairs.rows().length; e++) {
      if (all || pairs.weights()[e] > 0) {
        int block = ranges.blockOf(pairs.rows()[e]);
        Entries entries = messages.get(block).content();
        entries.set(--sizes[block], pairs.rows()[e], pairs.columns()[e], sign * pairs.weights()[e]);
      }
    }
    return messages.stream().filter(message -> message.content().rows().length > 0).toList();
  }

  private static RowBlock merge(List<Entries> received, int firstRow, int rows) {
    Entries.Sorted sorted = Entries.sort(received, firstRow, rows);
    int[] offsets = new int[rows + 1];
    int[] columns = new int[sorted.packed().length];
    float[] weights = new float[columns.length];
    int count = 0;
    for (int r = 0; r < rows; r++) {
      int end = sorted.offsets()[r + 1];
      float largest = Float.NEGATIVE_INFINITY;
      for (int e = sorted.offsets()[r]; e < end; e++) {
        largest = Math.max(largest, sorted.weight(e));
        if (e + 1 == end || sorted.column(e + 1) != sorted.column(e)) {
          columns[count] = sorted.column(e);
          weights[count++] = largest;
          largest = Float.NEGATIVE_INFINITY;
        }
      }
      offsets[r + 1] = count;
    }
    return new RowBlock(
        firstRow, offsets, Arrays.copyOf(columns, count), Arrays.copyOf(weights, count));
  }
}
