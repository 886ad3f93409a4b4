package org.grampa.assign;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.BiConsumer;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.pair.Matching;

/**
 * A matching as a distributed rounding builds it: search candidates among the free rows and
 * columns, accept some of them, and repeat on what is left.
 */
final class PartialAssignment {
  private static final int FEWEST_CANDIDATES = 8;
  private static final int MOST_CANDIDATES = 256;

  /** A small problem may list this many pairs, which is a few megabytes. */
  private static final int FEWEST_PAIRS = 1 << 18;

  /** Searching stops when it matches less than one in this many of what was left. */
  private static final int STALLED = 50;

  private final int[] partners;
  private final BitSet rows;
  private final BitSet columns;

  private PartialAssignment(Similarity x) {
    partners = Matching.unmatched(x.rows());
    rows = Similarity.all(x.rows());
    columns = Similarity.all(x.columns());
  }

  /**
   * Matches all of the smaller side. A round depends only on X and on what is free, so the partners
   * are all that a resumed run needs.
   *
   * @param step accepts pairs from kept blocks of candidates
   */
  static int[] match(
      Job job, Similarity x, String checkpoint, BiConsumer<Blocks<Pairs>, PartialAssignment> step) {
    PartialAssignment free = new PartialAssignment(x);
    int total = free.size();
    SavedPartners saved = new SavedPartners(job.checkpoints(), checkpoint);
    saved.load().ifPresent(free::acceptAll);
    long pairs = Math.max(FEWEST_PAIRS, (long) FEWEST_CANDIDATES * x.rows());
    for (int before = free.size(); before > 0; before = free.size()) {
      int count = (int) Math.min(MOST_CANDIDATES, pairs / free.rows.cardinality());
      Blocks<Pairs> candidates = x.candidates(job, free.rows, free.columns, count);
      step.accept(candidates, free);
      candidates.release();
      if ((long) STALLED * (before - free.size()) < before) {
        free.matchByRank(x.potentials());
      }
      if (free.size() > 0) {
        saved.save(free.partners);
      }
      job.progress().advance(1 - (double) free.size() / total, free.size() + " vertices free");
    }
    return free.partners;
  }

  /** How many pairs are still to be made. */
  int size() {
    return Math.min(rows.cardinality(), columns.cardinality());
  }

  BitSet rows() {
    return (BitSet) rows.clone();
  }

  BitSet columns() {
    return (BitSet) columns.clone();
  }

  void accept(int row, int column) {
    partners[row] = column;
    rows.clear(row);
    columns.clear(column);
  }

  private void acceptAll(int[] earlier) {
    for (int row = 0; row < earlier.length; row++) {
      if (earlier[row] != Matching.NONE) {
        accept(row, earlier[row]);
      }
    }
  }

  /**
   * When all free rows list the same few columns, what is left of X is close to rank one. The best
   * assignment of such a matrix pairs the rows and columns in sorted order.
   */
  private void matchByRank(Potentials potentials) {
    int[] rankedRows = ranked(rows, potentials.rows());
    int[] rankedColumns = ranked(columns, potentials.columns());
    for (int at = 0; at < Math.min(rankedRows.length, rankedColumns.length); at++) {
      accept(rankedRows[at], rankedColumns[at]);
    }
  }

  private static int[] ranked(BitSet free, double[] potentials) {
    return free.stream()
        .boxed()
        .sorted(Comparator.comparingDouble(id -> -potentials[id]))
        .mapToInt(Integer::intValue)
        .toArray();
  }
}
