package org.grampa.assign;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.Shared;
import org.grampa.graph.Matching;
import org.grampa.graph.Ranges;
import org.grampa.graph.Slices;

/**
 * Rounds in which a row and a column that are each other's best free candidate are matched (Preis's
 * locally dominant edges). A round is one job, and the driver sees one number a vertex.
 */
public final class Greedy {
  /** Rounds stop when they match less than one in this many; a fresh search then does better. */
  private static final int STALLED = 200;

  private record Free(BitSet rows, BitSet columns) implements Serializable {}

  private Greedy() {}

  /** Each row's column, or −1. Unfinished work is saved under the checkpoint's name. */
  public static int[] round(Job job, Similarity x, String checkpoint) {
    Ranges columns = Ranges.even(x.columns(), x.ranges().count());
    return Leftovers.match(
        job, x, checkpoint, (pairs, free) -> accept(pairs, x.ranges(), columns, free));
  }

  private static void accept(Blocks<Pairs> byRow, Ranges rows, Ranges columns, Leftovers free) {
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
      List<int[]> favourites;
      try (Shared<Free> open = byRow.engine().share(new Free(free.rows(), free.columns()))) {
        favourites =
            byRow
                .map((index, pairs) -> favourites(pairs, true, rows, index, open.get()))
                .concat(
                    byColumn.map(
                        (index, pairs) -> favourites(pairs, false, columns, index, open.get())))
                .collect();
      }
      int[] ofRow = Slices.join(favourites.subList(0, rows.count()));
      int[] ofColumn = Slices.join(favourites.subList(rows.count(), favourites.size()));
      for (int row = 0; row < ofRow.length; row++) {
        if (ofRow[row] != Matching.NONE && ofColumn[ofRow[row]] == row) {
          free.accept(row, ofRow[row]);
        }
      }
    } while (free.size() > 0 && (long) STALLED * (before - free.size()) >= before);
    byColumn.release();
  }

  /** For each row of a block, or each column, its best free candidate. */
  private static int[] favourites(
      Pairs pairs, boolean ofRows, Ranges ranges, int block, Free free) {
    int[] own = ofRows ? pairs.rows() : pairs.columns();
    int[] other = ofRows ? pairs.columns() : pairs.rows();
    int[] best = Matching.unmatched(ranges.length(block));
    for (int at = 0; at < pairs.size(); at++) {
      if (free.rows.get(pairs.rows()[at]) && free.columns.get(pairs.columns()[at])) {
        int slot = own[at] - ranges.start(block);
        if (best[slot] == Matching.NONE || pairs.compare(at, best[slot]) > 0) {
          best[slot] = at;
        }
      }
    }
    for (int slot = 0; slot < best.length; slot++) {
      best[slot] = best[slot] == Matching.NONE ? Matching.NONE : other[best[slot]];
    }
    return best;
  }
}
