package org.grampa.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;

/** Moves what is known of each vertex from the blocks of some ranges to those of others. */
public final class Reblocking {
  /** The vertices from {@code from} up to {@code to}, counted from the block's first. */
  @FunctionalInterface
  public interface Slice<T> extends Serializable {
    T of(T block, int from, int to);
  }

  private Reblocking() {}

  /** One shuffle, or the given blocks themselves if the ranges are the same. */
  public static <T> Blocks<T> of(
      Blocks<T> blocks, Ranges held, Ranges wanted, Slice<T> slice, Fetch.Join<T> join) {
    if (held.sameAs(wanted)) {
      return blocks;
    }
    return blocks
        .exchange(wanted.count(), (index, block) -> cut(block, index, held, wanted, slice))
        .map((index, parts) -> join.of(parts));
  }

  /** For primitive arrays with one value for each vertex. */
  public static <A> Blocks<A> values(Blocks<A> values, Ranges held, Ranges wanted) {
    return of(values, held, wanted, Slices::range, Slices::join);
  }

  public static Blocks<RowBlock> rows(Blocks<RowBlock> rows, Ranges held, Ranges wanted) {
    return of(
        rows,
        held,
        wanted,
        (block, from, to) -> block.slice(block.firstRow() + from, block.firstRow() + to),
        RowBlock::join);
  }

  private static <T> List<Message<T>> cut(
      T block, int index, Ranges held, Ranges wanted, Slice<T> slice) {
    List<Message<T>> parts = new ArrayList<>();
    int first = held.start(index);
    for (int target = 0; target < wanted.count(); target++) {
      int from = Math.max(first, wanted.start(target));
      int to = Math.min(held.end(index), wanted.end(target));
      // An empty target gets one empty slice, so that it has something to join.
      if (wanted.length(target) == 0 ? held.blockOf(wanted.start(target)) == index : from < to) {
        boolean whole = to - from == held.length(index);
        parts.add(new Message<>(target, whole ? block : slice.of(block, from - first, to - first)));
      }
    }
    return parts;
  }
}
