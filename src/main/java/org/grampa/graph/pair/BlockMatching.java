package org.grampa.graph.pair;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Fetch;
import org.grampa.graph.Graph;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.Reblocking;

/**
 * A {@link Matching} in the blocks of A's rows, which stays off the driver. A block is indexed from
 * its first vertex. Either all blocks have confidences or none has.
 */
public record BlockMatching(Ranges ranges, Blocks<Matching> blocks) {
  /** Gives a vertex of A a partner, or none, from the one that it has. */
  @FunctionalInterface
  public interface Rule extends Serializable {
    int partner(int vertex, int present);
  }

  /** The same from its partners in two matchings. */
  @FunctionalInterface
  public interface PairRule extends Serializable {
    int partner(int vertex, int first, int second);
  }

  /** A matching that the driver holds, in the blocks of a graph. */
  public static BlockMatching of(Graph a, Matching whole) {
    Ranges ranges = a.ranges();
    List<Matching> blocks = new ArrayList<>();
    for (int i = 0; i < ranges.count(); i++) {
      blocks.add(whole.slice(ranges.start(i), ranges.end(i)));
    }
    return new BlockMatching(ranges, a.engine().distribute(blocks));
  }

  public static BlockMatching of(Graph a, int[] partners) {
    return of(a, new Matching(partners));
  }

  /** No vertex has a partner. */
  public static BlockMatching empty(Graph a) {
    Ranges ranges = a.ranges();
    return new BlockMatching(
        ranges,
        a.engine()
            .generate(ranges.count(), i -> new Matching(Matching.unmatched(ranges.length(i)))));
  }

  /** The pairs that blocks have received as {@link Mail}, each a vertex and its partner. */
  public static BlockMatching received(Ranges ranges, Blocks<List<int[]>> inboxes) {
    return new BlockMatching(
        ranges,
        inboxes.map(
            (i, inbox) -> {
              int[] partners = Matching.unmatched(ranges.length(i));
              for (int[] records : inbox) {
                for (int at = 0; at < records.length; at += 2) {
                  partners[records[at] - ranges.start(i)] = records[at + 1];
                }
              }
              return new Matching(partners);
            }));
  }

  /** The whole matching on the driver. */
  public Matching collect() {
    return Matching.join(blocks.collect());
  }

  public Blocks<int[]> partners() {
    return blocks.map((i, block) -> block.partners());
  }

  /** The partners of a few vertices, on the driver. */
  public int[] partnersOf(int[] vertices) {
    return Fetch.values(partners(), ranges, vertices);
  }

  public int matched() {
    return (int) blocks.sum((i, block) -> block.matched());
  }

  /** Other pairs, without confidences. */
  public BlockMatching map(Rule rule) {
    return zip(this, (vertex, present, same) -> rule.partner(vertex, present));
  }

  /** Pairs that follow from two matchings, without confidences. */
  public BlockMatching zip(BlockMatching other, PairRule rule) {
    Ranges own = ranges;
    return new BlockMatching(
        own,
        blocks.zip(
            other.blocks,
            (i, first, second) -> {
              int start = own.start(i);
              int[] partners = new int[own.length(i)];
              Arrays.setAll(
                  partners,
                  r -> rule.partner(start + r, first.partners()[r], second.partners()[r]));
              return new Matching(partners);
            }));
  }

  /** These pairs, and the other's for the vertices that have none here. */
  public BlockMatching orElse(BlockMatching other) {
    return zip(other, (vertex, first, second) -> first == Matching.NONE ? second : first);
  }

  /** These pairs, but for the vertices that have a partner in the other. */
  public BlockMatching without(BlockMatching other) {
    return zip(other, (vertex, first, second) -> second == Matching.NONE ? first : Matching.NONE);
  }

  /** The pairs that both matchings have. */
  public BlockMatching and(BlockMatching other) {
    return zip(other, (vertex, first, second) -> first == second ? first : Matching.NONE);
  }

  /** The same pairs, seen from B. Of several vertices that share a partner, the last stays. */
  public BlockMatching inverted(Ranges ofB) {
    Ranges own = ranges;
    Blocks<List<Parcel>> parcels =
        blocks.exchange(ofB.count(), (i, block) -> send(block, own.start(i), ofB));
    return new BlockMatching(ofB, parcels.map((i, in) -> receive(in, ofB.start(i), ofB.length(i))));
  }

  private record Parcel(int[] records, boolean rated) implements Serializable {}

  private static List<Message<Parcel>> send(Matching block, int first, Ranges ofB) {
    Mail mail = new Mail(ofB);
    float[] confidence = block.confidence();
    for (int r = 0; r < block.partners().length; r++) {
      if (block.partners()[r] != Matching.NONE) {
        int bits = confidence == null ? 0 : Float.floatToRawIntBits(confidence[r]);
        mail.add(block.partners()[r], first + r, bits);
      }
    }
    List<Message<Parcel>> parcels = new ArrayList<>();
    // Every block of B learns from the first of A whether there are confidences.
    for (int target = 0; first == 0 && target < ofB.count(); target++) {
      parcels.add(new Message<>(target, new Parcel(new int[0], confidence != null)));
    }
    for (Message<int[]> message : mail.messages()) {
      parcels.add(
          new Message<>(message.target(), new Parcel(message.content(), confidence != null)));
    }
    return parcels;
  }

  private static Matching receive(List<Parcel> parcels, int first, int count) {
    int[] owners = Matching.unmatched(count);
    float[] confidence = new float[count];
    for (Parcel parcel : parcels) {
      for (int at = 0; at < parcel.records.length; at += 3) {
        owners[parcel.records[at] - first] = parcel.records[at + 1];
        confidence[parcel.records[at] - first] = Float.intBitsToFloat(parcel.records[at + 2]);
      }
    }
    return new Matching(owners, parcels.get(0).rated ? confidence : null);
  }

  /** For each of some vertices in each block, its partner or none. */
  public Blocks<int[]> partnersOf(Blocks<int[]> vertices) {
    return Fetch.values(partners(), ranges, vertices);
  }

  /** The sum of the confidences, which is how many pairs are expected to be right. */
  public double expectedRight() {
    return blocks.sum(
        (i, block) -> {
          double sum = 0;
          for (float confidence : Objects.requireNonNull(block.confidence())) {
            sum += confidence;
          }
          return sum;
        });
  }

  /** The same pairs in other blocks. They are not kept, unless they are the present ones. */
  public BlockMatching in(Ranges other) {
    return new BlockMatching(
        other, Reblocking.of(blocks, ranges, other, Matching::slice, Matching::join));
  }

  public BlockMatching keep() {
    return new BlockMatching(ranges, blocks.keep());
  }

  /** See {@link Blocks#cut}. */
  public BlockMatching cut() {
    return new BlockMatching(ranges, blocks.cut());
  }
}
