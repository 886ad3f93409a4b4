package org.grampa.match.spread;

import java.io.Serializable;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Message;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Mail;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.linalg.TopK;
import org.grampa.match.propagate.Cutoff;

/**
 * The candidates of one block of A. A row with a hub among its witnesses, or with a prior, has seen
 * only part of its columns' scores. It is pending, and the columns' blocks supply the rest.
 *
 * @param hubs the pending rows' hubs, each with its {@link Packed#witness}
 */
record Shortlists(RowBlock scores, int[] degrees, BitSet pending, int[] hubOffsets, int[] hubs)
    implements Serializable {

  /** A question has the column, the root of the row's degree, and the row's hubs, counted. */
  Mail ask(RoundTerms round) {
    Mail mail = new Mail(round.ofB());
    for (int r = pending.nextSetBit(0); r >= 0; r = pending.nextSetBit(r + 1)) {
      int[] question = new int[2 + hubOffsets[r + 1] - hubOffsets[r]];
      question[0] = Float.floatToRawIntBits(round.score().rootOfA(degrees[r]));
      question[1] = question.length - 2;
      System.arraycopy(hubs, hubOffsets[r], question, 2, question[1]);
      for (int e = scores.offsets()[r]; e < scores.offsets()[r + 1]; e++) {
        mail.add(scores.columns()[e], question, 0, question.length);
      }
    }
    return mail;
  }

  /** Gives each question what the hubs add to its pair, less what its column costs. */
  static Post.Answerer answerer(
      RowBlock rows, EdgeKinds edgeKinds, OpenColumns columns, RoundTerms round) {
    byte[] kinds = edgeKinds.classify(rows);
    return (asker, questions) -> {
      IntStream.Builder answers = IntStream.builder();
      for (int at = 0; at < questions.length; at += 3 + questions[at + 2]) {
        int c = questions[at] - rows.firstRow();
        int terms = columns.terms()[c];
        float rest =
            terms == OpenColumns.TAKEN
                ? Float.NEGATIVE_INFINITY
                : -round.cost(terms, Float.intBitsToFloat(questions[at + 1]));
        for (int h = at + 3; h < at + 3 + questions[at + 2]; h += 2) {
          int entry = rows.find(c, questions[h]);
          if (entry >= 0) {
            // A witness's kind is seen from its own end of the edge.
            int kind = kinds.length == 0 ? 0 : edgeKinds.reversed(kinds[entry]);
            int witness = questions[h + 1];
            rest += Packed.belief(witness) * round.rewards()[round.rewardsOf(witness) + kind];
          }
        }
        answers.add(Float.floatToRawIntBits(rest));
      }
      return answers.build().toArray();
    };
  }

  /** All rows' candidates with their whole scores. */
  RowBlock confirmed(List<Message<int[]>> inbox, RoundTerms round) {
    Post answers = new Post(inbox, round.ofB());
    Cutoff cutoff = round.cutoff();
    RowsBuilder out = new RowsBuilder(scores.firstRow(), scores.rows());
    TopK best = new TopK(cutoff.count());
    for (int r = 0; r < scores.rows(); r++) {
      if (pending.get(r)) {
        best.clear();
        for (int e = scores.offsets()[r]; e < scores.offsets()[r + 1]; e++) {
          float score = scores.value(e) + Float.intBitsToFloat(answers.next(scores.columns()[e]));
          if (score > cutoff.lowest()) {
            best.offer(scores.columns()[e], score);
          }
        }
        for (int c = 0; c < best.size() && best.rank(c) > best.rank(0) - cutoff.gap(); c++) {
          out.add(best.item(c), best.rank(c));
        }
      } else {
        out.addRow(scores, r, 1);
      }
      out.endRow();
    }
    return out.build();
  }
}
