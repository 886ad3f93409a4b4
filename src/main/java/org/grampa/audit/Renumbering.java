package org.grampa.audit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.engine.Shared;
import org.grampa.graph.AttributeRows;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.Matching;

/**
 * Gives vertices new numbers, and moves their rows to the blocks of those, in one shuffle.
 *
 * @param numbers for each old vertex, its new number or NONE. New rows that get none stay empty
 */
record Renumbering(Ranges from, Shared<int[]> numbers, Ranges to) implements Serializable {
  /** The rows at some positions of a block, where NONE is an empty row, as a block of their own. */
  private interface Pick<T> extends Serializable {
    T rows(T block, int[] positions, int firstRow);
  }

  private interface Join<T> extends Serializable {
    T of(List<T> blocks);
  }

  private record Part<T>(int[] numbers, T rows) implements Serializable {}

  /** All columns must have a new number. */
  Blocks<RowBlock> graph(Blocks<RowBlock> rows) {
    return move(rows, Renumbering::pick, RowBlock::join).map((i, block) -> withNewColumns(block));
  }

  Blocks<AttributeRows> attribute(Blocks<AttributeRows> rows) {
    return move(rows, Renumbering::pick, AttributeRows::join);
  }

  private <T> Blocks<T> move(Blocks<T> blocks, Pick<T> pick, Join<T> join) {
    return blocks
        .<Part<T>>exchange(to.count(), (index, block) -> send(index, block, pick))
        .map(
            (index, parts) -> {
              int[] arrived = Slices.join(parts.stream().map(Part::numbers).toList());
              int[] positions = Matching.unmatched(to.length(index));
              for (int at = 0; at < arrived.length; at++) {
                positions[arrived[at] - to.start(index)] = at;
              }
              T joined = join.of(parts.stream().map(Part::rows).toList());
              return pick.rows(joined, positions, to.start(index));
            });
  }

  private <T> List<Message<Part<T>>> send(int index, T block, Pick<T> pick) {
    int[] own = Arrays.copyOfRange(numbers.get(), from.start(index), from.end(index));
    List<IntStream.Builder> byTarget = new ArrayList<>();
    IntStream.range(0, to.count()).forEach(target -> byTarget.add(IntStream.builder()));
    for (int r = 0; r < own.length; r++) {
      if (own[r] != Matching.NONE) {
        byTarget.get(to.blockOf(own[r])).add(r);
      }
    }
    List<Message<Part<T>>> messages = new ArrayList<>();
    for (int target = 0; target < to.count(); target++) {
      int[] positions = byTarget.get(target).build().toArray();
      int[] moved = Arrays.stream(positions).map(r -> own[r]).toArray();
      messages.add(new Message<>(target, new Part<>(moved, pick.rows(block, positions, 0))));
    }
    return messages;
  }

  private RowBlock withNewColumns(RowBlock block) {
    int[] renumbered = numbers.get();
    long[] keys = new long[block.columns().length];
    Arrays.setAll(keys, e -> Hashing.pack(renumbered[block.columns()[e]], e));
    for (int r = 0; r < block.rows(); r++) {
      Arrays.sort(keys, block.offsets()[r], block.offsets()[r + 1]);
    }
    int[] entries = Arrays.stream(keys).mapToInt(key -> (int) key).toArray();
    RowBlock sorted = block.select(block.firstRow(), block.offsets(), entries);
    Arrays.setAll(sorted.columns(), e -> (int) (keys[e] >> 32));
    return sorted;
  }

  private static RowBlock pick(RowBlock block, int[] positions, int firstRow) {
    return block.select(
        firstRow, offsets(block.offsets(), positions), entries(block.offsets(), positions));
  }

  private static AttributeRows pick(AttributeRows block, int[] positions, int firstRow) {
    long[] values =
        Arrays.stream(entries(block.offsets(), positions))
            .mapToLong(e -> block.values()[e])
            .toArray();
    return new AttributeRows(firstRow, offsets(block.offsets(), positions), values);
  }

  private static int[] offsets(int[] old, int[] positions) {
    int[] offsets = new int[positions.length + 1];
    for (int r = 0; r < positions.length; r++) {
      int at = positions[r];
      offsets[r + 1] = offsets[r] + (at == Matching.NONE ? 0 : old[at + 1] - old[at]);
    }
    return offsets;
  }

  private static int[] entries(int[] offsets, int[] positions) {
    return Arrays.stream(positions)
        .filter(r -> r != Matching.NONE)
        .flatMap(r -> IntStream.range(offsets[r], offsets[r + 1]))
        .toArray();
  }
}
