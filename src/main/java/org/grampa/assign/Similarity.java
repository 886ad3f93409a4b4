package org.grampa.assign;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.engine.Shared;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.Slices;
import org.grampa.linalg.TallMatrix;
import org.jspecify.annotations.Nullable;

/** A matrix X of scores on an engine, to be rounded to a matching. It owns its kept blocks. */
public abstract sealed class Similarity implements AutoCloseable
    permits DenseSimilarity, FactoredSimilarity {
  /** Work on the whole of X inside one task. */
  interface Task<R> extends Function<Similarity, R>, Serializable {}

  /** X itself, or its left factor: equal rows here are equal rows of X. */
  final TallMatrix left;

  private @Nullable Potentials potentials;

  Similarity(TallMatrix left) {
    this.left = left;
  }

  /** X with all its entries stored. */
  public static Similarity dense(TallMatrix x) {
    return new DenseSimilarity(x);
  }

  /** X = F Gᵀ, where the rows of F and G lie in one space. */
  public static Similarity factored(TallMatrix f, TallMatrix g) {
    return new FactoredSimilarity(f, g);
  }

  /** F Gᵀ with all its entries stored. The factors stay the caller's. */
  public static Similarity multiplied(TallMatrix f, TallMatrix g) {
    return dense(new FactoredSimilarity(f, g).entries().settle());
  }

  public int rows() {
    return left.rows();
  }

  public abstract int columns();

  abstract long bytes();

  /** A search that compares every row with every one of these columns. */
  abstract Search exactSearch(Job job, BitSet columns);

  /** A search that may miss pairs, where comparing all of them would take too long. */
  abstract Search quickSearch(Job job, BitSet rows, BitSet columns);

  abstract Twins columnTwins();

  /** Prices from which an auction starts. */
  abstract double[] startingPrices();

  abstract Potentials findPotentials();

  /** Gathers X in one task and works on it there. */
  abstract <R> Blocks<R> inOneTask(Task<R> task);

  Engine engine() {
    return left.engine();
  }

  Ranges ranges() {
    return left.ranges();
  }

  Potentials potentials() {
    if (potentials == null) {
      potentials = findPotentials();
    }
    return potentials;
  }

  /** Kept blocks with each of the rows' best columns, scored with the potentials subtracted. */
  Blocks<Pairs> candidates(Job job, BitSet rows, BitSet columns, int count) {
    int[] sizes = new int[rows()];
    int size = Math.min(count, columns.cardinality());
    rows.stream().forEach(row -> sizes[row] = size);
    try (Search search = quickSearch(job, rows, columns);
        Shared<Potentials> shifts = engine().share(potentials());
        Shared<Query> query = engine().share(new Query(sizes, potentials().columns()))) {
      return search.best(query).map((index, pairs) -> shifts.get().reduce(pairs)).keep().force();
    }
  }

  Twins rowTwins() {
    return twinRows(left);
  }

  static Twins twinRows(TallMatrix matrix) {
    int width = matrix.width();
    return Twins.of(
        Slices.join(matrix.blocks().map((index, block) -> hashRows(block, width)).collect()));
  }

  private static long[] hashRows(float[] block, int width) {
    long[] hashes = new long[block.length / width];
    for (int row = 0; row < hashes.length; row++) {
      for (int k = 0; k < width; k++) {
        hashes[row] += hashEntry(block[row * width + k], k);
      }
    }
    return hashes;
  }

  static long hashEntry(float value, int position) {
    return Hashing.mix(Hashing.pack(position, Float.floatToRawIntBits(value)));
  }

  /** A whole matrix on the calling thread. */
  static TallMatrix inline(float[] values, int width) {
    Blocks<float[]> block = Job.inline(0).engine().distribute(List.of(values));
    return new TallMatrix(Ranges.even(values.length / width, 1), width, block);
  }

  /** The numbers below {@code size}. */
  static BitSet all(int size) {
    BitSet all = new BitSet(size);
    all.set(0, size);
    return all;
  }

  @Override
  public void close() {
    left.release();
  }
}
