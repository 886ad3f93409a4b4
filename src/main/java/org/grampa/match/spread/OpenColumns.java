package org.grampa.match.spread;

import java.io.Serializable;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Graph;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.match.model.Score;

/**
 * A block of B with what the score takes from each column that is not taken.
 *
 * @param terms {@link Packed#terms}, or {@link #TAKEN}
 */
record OpenColumns(int firstColumn, int[] terms) implements Serializable {
  static final int TAKEN = -1;

  /**
   * Each believed vertex of B tells its neighbours how strongly it is believed. A record has the
   * neighbour, the vertex and a {@link Packed#witness}.
   */
  static Blocks<List<int[]>> told(
      Graph b, EdgeKinds kinds, Blocks<ColumnBeliefs> beliefs, boolean asking) {
    Ranges ranges = b.ranges();
    return Contacts.of(b, beliefs.map((i, own) -> own.taken()), asking)
        .zip(beliefs, (i, rows, own) -> tell(rows, kinds, own.witnessing(), ranges))
        .exchange(ranges.count(), (i, messages) -> messages);
  }

  private static List<Message<int[]>> tell(
      RowBlock rows, EdgeKinds edgeKinds, float[] beliefs, Ranges ranges) {
    byte[] kinds = edgeKinds.classify(rows);
    Mail mail = new Mail(ranges);
    for (int r = 0; r < rows.rows(); r++) {
      for (int e = rows.offsets()[r]; beliefs[r] > 0 && e < rows.offsets()[r + 1]; e++) {
        int witness = Packed.witness(beliefs[r], kinds.length == 0 ? 0 : kinds[e]);
        mail.add(rows.columns()[e], rows.firstRow() + r, witness);
      }
    }
    return mail.messages();
  }

  static OpenColumns of(RowBlock rows, ColumnBeliefs beliefs, List<int[]> told, Score score) {
    int first = rows.firstRow();
    float[] mass = new float[rows.rows()];
    for (int[] records : told) {
      for (int at = 0; at < records.length; at += 3) {
        mass[records[at] - first] += Packed.belief(records[at + 2]);
      }
    }
    int[] terms = new int[mass.length];
    for (int c = 0; c < terms.length; c++) {
      terms[c] =
          beliefs.taken().get(c)
              ? TAKEN
              : Packed.terms(score.rootOfB(first + c, rows.length(c)), mass[c], beliefs.sums()[c]);
    }
    return new OpenColumns(first, terms);
  }

  /** Each open column answers those that spoke to it, and so enters their {@link WitnessLists}. */
  List<Message<int[]>> reply(List<int[]> told, int width, Ranges ranges) {
    Mail mail = new Mail(ranges);
    int[] entry = new int[3];
    for (int[] records : told) {
      for (int at = 0; at < records.length; at += 3) {
        int own = terms[records[at] - firstColumn];
        if (own != TAKEN && width == 2) {
          mail.add(records[at + 1], records[at], own);
        } else if (own != TAKEN) {
          entry[0] = records[at];
          entry[1] = own;
          entry[2] = Packed.kind(records[at + 2]);
          mail.add(records[at + 1], entry, 0, width);
        }
      }
    }
    return mail.messages();
  }
}
