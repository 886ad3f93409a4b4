package org.grampa.match.spread;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Graph;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;

/**
 * The edges along which believed vertices speak to their neighbours in a round. While most vertices
 * are open those are all edges. Later the open vertices ask, so that a round costs only their
 * edges. Breadth-first search turns round in the same way (Beamer, Asanović and Patterson, 2012).
 */
final class Contacts {
  private Contacts() {}

  /** The graph's rows, or if {@code asking} only their entries whose columns are not closed. */
  static Blocks<RowBlock> of(Graph graph, Blocks<BitSet> closed, boolean asking) {
    if (!asking) {
      return graph.rows();
    }
    Ranges ranges = graph.ranges();
    Blocks<List<int[]>> asked =
        graph
            .rows()
            .zip(closed, (i, rows, own) -> ask(rows, own, ranges))
            .exchange(ranges.count(), (i, messages) -> messages);
    return graph.rows().zip(asked, (i, rows, in) -> select(rows, in));
  }

  private static List<Message<int[]>> ask(RowBlock rows, BitSet closed, Ranges ranges) {
    Mail mail = new Mail(ranges);
    for (int r = closed.nextClearBit(0); r < rows.rows(); r = closed.nextClearBit(r + 1)) {
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        mail.add(rows.columns()[e], rows.firstRow() + r);
      }
    }
    return mail.messages();
  }

  private static RowBlock select(RowBlock rows, List<int[]> inbox) {
    Mail.Sorted askers = Mail.sort(inbox, 1, rows.firstRow(), rows.rows());
    int[] offsets = Arrays.copyOf(askers.offsets(), rows.rows() + 1);
    if (rows.arcs() == null && rows.weights() == null) {
      return new RowBlock(rows.firstRow(), offsets, askers.values(), null);
    }
    int[] entries = new int[askers.values().length];
    for (int r = 0; r < rows.rows(); r++) {
      for (int at = offsets[r]; at < offsets[r + 1]; at++) {
        entries[at] = rows.find(r, askers.values()[at]);
      }
    }
    return rows.select(rows.firstRow(), offsets, entries);
  }
}
