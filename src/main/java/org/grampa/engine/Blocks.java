package org.grampa.engine;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/**
 * A numbered sequence of blocks, each a few primitive arrays. Blocks are lazy: they are computed
 * again at every use unless they were {@linkplain #keep kept}. A kernel must not change its input,
 * and must not capture a {@code Blocks} or an {@link Engine}.
 */
public interface Blocks<T> {
  /** Computes a block from the block at the same index. */
  @FunctionalInterface
  interface Kernel<T, R> extends Serializable {
    R apply(int index, T block);
  }

  /** Computes a block from two blocks. */
  @FunctionalInterface
  interface PairKernel<T, U, R> extends Serializable {
    R apply(int index, T first, U second);
  }

  /** Computes a number from the block at an index. */
  @FunctionalInterface
  interface Measure<T> extends Serializable {
    double of(int index, T block);
  }

  Engine engine();

  int count();

  <R> Blocks<R> map(Kernel<T, R> kernel);

  /** Combines the blocks at equal indices. */
  <U, R> Blocks<R> zip(Blocks<U> other, PairKernel<T, U, R> kernel);

  /** Combines every block i here with every block j of the other, at index i·other.count() + j. */
  <U, R> Blocks<R> cross(Blocks<U> other, PairKernel<T, U, R> kernel);

  /** These blocks and then the other's, so that one job can serve both graphs. */
  Blocks<T> concat(Blocks<T> other);

  /** Delivers messages. Each target gets them by sender's index, and then in the order sent. */
  <M> Blocks<List<M>> exchange(int targets, Kernel<T, List<Message<M>>> sender);

  /**
   * Holds the blocks until {@link #release}. Spark computes them at their first use, so release
   * what they were made from only after that, or after {@link #force}.
   */
  Blocks<T> keep();

  /**
   * Computes and keeps the blocks, and forgets how they were made. An iteration calls this every
   * few dozen steps to bound its lineage, and may then release everything earlier.
   */
  Blocks<T> cut();

  /** Frees blocks that were kept or cut. */
  void release();

  /**
   * Deletes the files of the exchanges that lead to these blocks from kept ones, without waiting
   * for the garbage collector. Call it on kept or cut blocks that have been computed, when nothing
   * else will read those exchanges. A file that goes within seconds never reaches the disk.
   */
  default void dropShuffles() {}

  /** Brings all blocks to the driver, in order. */
  List<T> collect();

  /** Brings the blocks to the driver in order, holding only a few at a time. */
  void forEach(Consumer<T> action);

  /** Computes the blocks now. */
  default Blocks<T> force() {
    map((index, block) -> index).collect();
    return this;
  }

  /** Adds up a number from each block, in order. Counts are exact up to 2⁵³. */
  default double sum(Measure<T> measure) {
    return map(measure::of).collect().stream().reduce(0.0, Double::sum);
  }

  /** Adds up arrays of one length, one from each block, in order. */
  default double[] sums(Kernel<T, double[]> kernel) {
    List<double[]> parts = map(kernel).collect();
    double[] total = new double[parts.get(0).length];
    for (double[] part : parts) {
      for (int k = 0; k < total.length; k++) {
        total[k] += part[k];
      }
    }
    return total;
  }

  /** All blocks as one block, which stays off the driver. */
  default Blocks<List<T>> gather() {
    return exchange(1, (index, block) -> List.of(new Message<>(0, block)));
  }
}
