package org.grampa.match.spread;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;

/**
 * The beliefs as one block of B sees them.
 *
 * @param taken the columns of settled rows
 * @param sums Pᵀ1
 * @param witnessing the same, of the beliefs that are strong enough to witness in this round
 */
record ColumnBeliefs(BitSet taken, float[] sums, float[] witnessing) implements Serializable {
  /** Only the beliefs of open rows travel, and those that have just been settled. */
  static Blocks<ColumnBeliefs> of(
      Blocks<BeliefRows> beliefs, Blocks<BitSet> taken, Ranges ofB, float leastBelief) {
    return taken.zip(
        beliefs.exchange(ofB.count(), (i, rows) -> send(rows, ofB)),
        (i, before, in) -> receive(before, in, ofB.start(i), ofB.length(i), leastBelief));
  }

  private static List<Message<int[]>> send(BeliefRows beliefs, Ranges ofB) {
    RowBlock pairs = beliefs.pairs();
    Mail mail = new Mail(ofB);
    for (int r = 0; r < pairs.rows(); r++) {
      if (!BeliefRows.settled(pairs, r) || beliefs.fresh().get(r)) {
        for (int e = pairs.offsets()[r]; e < pairs.offsets()[r + 1]; e++) {
          mail.add(pairs.columns()[e], Float.floatToRawIntBits(pairs.value(e)));
        }
      }
    }
    return mail.messages();
  }

  private static ColumnBeliefs receive(
      BitSet before, List<int[]> inbox, int first, int count, float leastBelief) {
    BitSet taken = (BitSet) before.clone();
    float[] sums = new float[count];
    float[] witnessing = new float[count];
    for (int[] records : inbox) {
      for (int at = 0; at < records.length; at += 2) {
        int c = records[at] - first;
        float belief = Float.intBitsToFloat(records[at + 1]);
        sums[c] += belief;
        witnessing[c] += belief >= leastBelief ? belief : 0;
        if (belief >= 1) {
          taken.set(c);
        }
      }
    }
    taken.stream().forEach(c -> witnessing[c] = 1);
    return new ColumnBeliefs(taken, sums, witnessing);
  }
}
