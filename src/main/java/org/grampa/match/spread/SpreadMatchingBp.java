package org.grampa.match.spread;

import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.match.propagate.Marginals;
import org.grampa.match.propagate.MatchingBp;

/**
 * {@link MatchingBp} over blocks. Bids travel to the blocks that own their columns, and each gets
 * back the sum of its rivals. A sweep costs two shuffles, and 12 bytes a candidate.
 */
final class SpreadMatchingBp {
  private SpreadMatchingBp() {}

  /** The chances after some sweeps. The bidders are read in each, so they should be kept. */
  static Blocks<Marginals.Block> solve(Blocks<MatchingBp> bidders, Ranges ofB, int sweeps) {
    Blocks<double[]> rivals = bidders.map((i, bp) -> new double[bp.weights().length]);
    for (int sweep = 0; sweep < sweeps; sweep++) {
      Blocks<List<Message<int[]>>> answers =
          bidders
              .zip(rivals, (i, bp, in) -> Post.ask(i, bids(bp, in, ofB)))
              .exchange(ofB.count(), (i, messages) -> messages)
              .exchange(bidders.count(), (i, in) -> rivals(i, in, ofB));
      rivals = bidders.zip(answers, (i, bp, in) -> byCandidate(bp, new Post(in, ofB)));
    }
    return bidders.zip(rivals, (i, bp, in) -> bp.close(in));
  }

  private static Mail bids(MatchingBp bp, double[] rivals, Ranges ofB) {
    float[] bids = bp.bids(rivals);
    Mail mail = new Mail(ofB);
    for (int e = 0; e < bids.length; e++) {
      mail.add(bp.candidates().columns()[e], Float.floatToRawIntBits(bids[e]));
    }
    return mail;
  }

  private static List<Message<Message<int[]>>> rivals(
      int owner, List<Message<int[]>> inbox, Ranges ofB) {
    int first = ofB.start(owner);
    double[] demand = new double[ofB.length(owner)];
    for (Message<int[]> message : inbox) {
      int[] bids = message.content();
      for (int at = 0; at < bids.length; at += 2) {
        demand[bids[at] - first] += Float.intBitsToFloat(bids[at + 1]);
      }
    }
    return Post.answer(
        owner,
        inbox,
        (asker, bids) -> {
          int[] rivals = new int[bids.length / 2];
          for (int k = 0; k < rivals.length; k++) {
            double others = demand[bids[2 * k] - first] - Float.intBitsToFloat(bids[2 * k + 1]);
            rivals[k] = Float.floatToRawIntBits((float) others);
          }
          return rivals;
        });
  }

  private static double[] byCandidate(MatchingBp bp, Post answers) {
    int[] columns = bp.candidates().columns();
    double[] rivals = new double[columns.length];
    for (int e = 0; e < rivals.length; e++) {
      rivals[e] = Float.intBitsToFloat(answers.next(columns[e]));
    }
    return rivals;
  }
}
