package org.grampa.assign;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.Shared;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.Matching;

/**
 * Greedy weighted matching by locally dominant pairs (Preis, "Linear time 1/2-approximation
 * algorithm for maximum weighted matching in general graphs", 1999). Each round matches the rows
 * and columns that are each other's best free candidate, which gives the same matching as taking
 * the pairs in order of weight. A round is linear in the candidates, and random weights need a
 * logarithmic number of rounds.
 */
public final class GreedyMatching {
  /** Rounds on an engine stop when they match less than one in this many; a new search follows. */
  private static final int STALLED = 200;

  private record Free(BitSet rows, BitSet columns) implements Serializable {}

  private GreedyMatching() {}

  /**
   * Matches m candidates on the calling thread, in at most O(m log m) expected time. Of two equal
   * weights, the earlier entry wins.
   *
   * @param start the partners that rows already have, or an empty array
   * @return each row's column, or −1
   */
  public static int[] of(RowBlock weights, int[] start, int verticesOfB) {
    int[] partners = start.length == 0 ? Matching.unmatched(weights.rows()) : start.clone();
    new InMemory(weights, partners, verticesOfB)
        .match(IntStream.range(0, weights.columns().length).toArray());
    return partners;
  }

  /**
   * Matches all of the smaller side of an X on an engine. A round is one job, and the driver sees
   * one number a vertex. Unfinished work is saved under the checkpoint's name.
   *
   * @return each row's column, or −1
   */
  public static int[] round(Job job, Similarity x, String checkpoint) {
    Ranges columns = Ranges.even(x.columns(), x.ranges().count());
    return PartialAssignment.match(
        job, x, checkpoint, (pairs, free) -> accept(pairs, x.ranges(), columns, free));
  }

  /** Sets {@code best[end − first]} to the greatest of the open pairs at each of their ends. */
  private static void findBest(
      int[] open, int[] ends, int first, IntBinaryOperator order, int[] best) {
    for (int pair : open) {
      int slot = ends[pair] - first;
      if (best[slot] == Matching.NONE || order.applyAsInt(pair, best[slot]) > 0) {
        best[slot] = pair;
      }
    }
  }

  private static int[] filter(int[] pairs, IntPredicate wanted) {
    int[] kept = new int[pairs.length];
    int size = 0;
    for (int pair : pairs) {
      if (wanted.test(pair)) {
        kept[size++] = pair;
      }
    }
    return Arrays.copyOf(kept, size);
  }

  private static void accept(
      Blocks<Pairs> byRow, Ranges rows, Ranges columns, PartialAssignment free) {
    int count = columns.count();
    Blocks<Pairs> byColumn =
        byRow
            .exchange(
                count,
                (index, pairs) -> pairs.send(count, at -> columns.blockOf(pairs.columns()[at])))
            .map((index, parts) -> Pairs.join(parts))
            .keep();
    int before;
    do {
      before = free.size();
      List<int[]> best;
      try (Shared<Free> open = byRow.engine().share(new Free(free.rows(), free.columns()))) {
        best =
            byRow
                .map((index, pairs) -> bestInBlock(pairs, true, rows, index, open.get()))
                .concat(
                    byColumn.map(
                        (index, pairs) -> bestInBlock(pairs, false, columns, index, open.get())))
                .collect();
      }
      int[] ofRow = Slices.join(best.subList(0, rows.count()));
      int[] ofColumn = Slices.join(best.subList(rows.count(), best.size()));
      for (int row = 0; row < ofRow.length; row++) {
        if (ofRow[row] != Matching.NONE && ofColumn[ofRow[row]] == row) {
          free.accept(row, ofRow[row]);
        }
      }
    } while (free.size() > 0 && (long) STALLED * (before - free.size()) >= before);
    byColumn.release();
  }

  /** For each row of a block, or each column, its best free candidate. */
  private static int[] bestInBlock(
      Pairs pairs, boolean ofRows, Ranges ranges, int block, Free free) {
    int[] own = ofRows ? pairs.rows() : pairs.columns();
    int[] other = ofRows ? pairs.columns() : pairs.rows();
    int[] open = new int[pairs.size()];
    int size = 0;
    for (int at = 0; at < open.length; at++) {
      if (free.rows.get(pairs.rows()[at]) && free.columns.get(pairs.columns()[at])) {
        open[size++] = at;
      }
    }
    int[] best = Matching.unmatched(ranges.length(block));
    findBest(Arrays.copyOf(open, size), own, ranges.start(block), pairs::compare, best);
    Arrays.setAll(best, slot -> best[slot] == Matching.NONE ? Matching.NONE : other[best[slot]]);
    return best;
  }

  /** The rounds on one block of candidates, where a pair is named by its entry in the block. */
  private static final class InMemory {
    private final RowBlock weights;
    private final int[] rows;
    private final int[] columns;
    private final int[] partners;
    private final int[] owners;
    private final int[] bestOfRow;
    private final int[] bestOfColumn;

    InMemory(RowBlock weights, int[] partners, int verticesOfB) {
      this.weights = weights;
      this.partners = partners;
      columns = weights.columns();
      rows = new int[columns.length];
      for (int row = 0; row < weights.rows(); row++) {
        Arrays.fill(rows, weights.offsets()[row], weights.offsets()[row + 1], row);
      }
      owners = Matching.invert(partners, verticesOfB);
      bestOfRow = Matching.unmatched(weights.rows());
      bestOfColumn = Matching.unmatched(verticesOfB);
    }

    /**
     * Weights that rise along a path would take a round for each pair. So when a round removes less
     * than a quarter of the pairs, those above a random one of them are matched first.
     */
    void match(int[] pairs) {
      int[] open = filter(pairs, this::isFree);
      while (open.length > 0) {
        int before = open.length;
        acceptDominant(open);
        open = filter(open, this::isFree);
        if (4L * open.length > 3L * before) {
          int pivot = open[Math.floorMod(Hashing.mix(before), open.length)];
          match(filter(open, pair -> compare(pair, pivot) >= 0));
          open = filter(open, this::isFree);
        }
      }
    }

    private void acceptDominant(int[] open) {
      findBest(open, rows, 0, this::compare, bestOfRow);
      findBest(open, columns, 0, this::compare, bestOfColumn);
      for (int pair : open) {
        if (bestOfRow[rows[pair]] == pair && bestOfColumn[columns[pair]] == pair) {
          partners[rows[pair]] = columns[pair];
          owners[columns[pair]] = rows[pair];
        }
      }
      for (int pair : open) {
        bestOfRow[rows[pair]] = Matching.NONE;
        bestOfColumn[columns[pair]] = Matching.NONE;
      }
    }

    private boolean isFree(int pair) {
      return partners[rows[pair]] == Matching.NONE && owners[columns[pair]] == Matching.NONE;
    }

    private int compare(int first, int second) {
      int byWeight = Float.compare(weights.value(first), weights.value(second));
      return byWeight != 0 ? byWeight : Integer.compare(second, first);
    }
  }
}
