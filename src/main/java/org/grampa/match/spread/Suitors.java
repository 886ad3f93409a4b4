package org.grampa.match.spread;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Hashing;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;

/**
 * Greedy weighted matching over blocks, by the suitor algorithm (Manne and Halappanavar, 2014).
 * Each row proposes to its best column that has not refused it, and each column holds its best
 * suitor. The rounds converge to the matching that takes the pairs in order of weight.
 */
public final class Suitors {
  /**
   * For each row, the entry that it proposes or −1, and whether that was held in the last round.
   */
  private record Courting(RowBlock weights, int[] entries, BitSet held) implements Serializable {}

  private Suitors() {}

  /** The pairs that are held after some rounds, as cut blocks. A hash of the pair breaks ties. */
  public static BlockMatching match(Blocks<RowBlock> weights, Ranges ofA, Ranges ofB, int rounds) {
    List<Blocks<Courting>> states = new ArrayList<>();
    Blocks<Courting> state = weights.map((i, rows) -> begin(rows));
    for (int round = 0; round < rounds; round++) {
      Blocks<Courting> kept = state.keep();
      states.add(kept);
      Blocks<List<Message<int[]>>> answers =
          kept.exchange(ofB.count(), (i, own) -> Post.ask(i, propose(own, ofB)))
              .exchange(ofA.count(), (i, in) -> hold(i, in, ofB));
      state = kept.zip(answers, (i, own, in) -> next(own, new Post(in, ofB)));
    }
    BlockMatching matching = new BlockMatching(ofA, state.map((i, own) -> held(own))).cut();
    states.forEach(Blocks::release);
    return matching;
  }

  /** The weight's bits, made to sort as the weights do, and then the pair's hash. */
  private static long order(int weightBits, int row, int column) {
    int sortable = weightBits ^ ((weightBits >> 31) & Integer.MAX_VALUE);
    return Hashing.pack(sortable, (int) Hashing.mix(Hashing.pack(row, column)));
  }

  private static long order(RowBlock weights, int r, int entry) {
    int bits = Float.floatToRawIntBits(weights.value(entry));
    return order(bits, weights.firstRow() + r, weights.columns()[entry]);
  }

  private static int bestBelow(RowBlock weights, int r, long bound) {
    int best = -1;
    long highest = Long.MIN_VALUE;
    for (int e = weights.offsets()[r]; e < weights.offsets()[r + 1]; e++) {
      long order = order(weights, r, e);
      if (order < bound && order > highest) {
        best = e;
        highest = order;
      }
    }
    return best;
  }

  private static Courting begin(RowBlock weights) {
    int[] entries = new int[weights.rows()];
    Arrays.setAll(entries, r -> bestBelow(weights, r, Long.MAX_VALUE));
    return new Courting(weights, entries, new BitSet());
  }

  private static Mail propose(Courting own, Ranges ofB) {
    Mail mail = new Mail(ofB);
    for (int r = 0; r < own.entries.length; r++) {
      int e = own.entries[r];
      if (e >= 0) {
        int bits = Float.floatToRawIntBits(own.weights.value(e));
        mail.add(own.weights.columns()[e], own.weights.firstRow() + r, bits);
      }
    }
    return mail;
  }

  /** Answers each proposal with the row that its column holds. */
  private static List<Message<Message<int[]>>> hold(
      int owner, List<Message<int[]>> inbox, Ranges ofB) {
    int first = ofB.start(owner);
    int[] suitors = Matching.unmatched(ofB.length(owner));
    long[] best = new long[suitors.length];
    for (Message<int[]> message : inbox) {
      int[] records = message.content();
      for (int at = 0; at < records.length; at += 3) {
        int c = records[at] - first;
        long order = order(records[at + 2], records[at + 1], records[at]);
        if (suitors[c] == Matching.NONE || order > best[c]) {
          suitors[c] = records[at + 1];
          best[c] = order;
        }
      }
    }
    return Post.answer(
        owner,
        inbox,
        (asker, records) ->
            IntStream.range(0, records.length / 3)
                .map(k -> suitors[records[3 * k] - first])
                .toArray());
  }

  private static Courting next(Courting own, Post answers) {
    RowBlock weights = own.weights;
    int[] entries = own.entries.clone();
    BitSet held = new BitSet();
    for (int r = 0; r < entries.length; r++) {
      if (entries[r] >= 0
          && answers.next(weights.columns()[entries[r]]) == weights.firstRow() + r) {
        held.set(r);
      } else if (entries[r] >= 0) {
        entries[r] = bestBelow(weights, r, order(weights, r, entries[r]));
      }
    }
    return new Courting(weights, entries, held);
  }

  private static Matching held(Courting own) {
    int[] partners = new int[own.entries.length];
    Arrays.setAll(
        partners, r -> own.held.get(r) ? own.weights.columns()[own.entries[r]] : Matching.NONE);
    return new Matching(partners);
  }
}
