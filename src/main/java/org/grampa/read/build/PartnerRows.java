package org.grampa.read.build;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Hashing;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.read.text.Limits;

/**
 * Pairs arranged as a matching. A vertex keeps the first partner that the table gives it.
 *
 * @param matching kept
 * @param twiceInA the table's first few rows that give a vertex of A another partner
 * @param twiceInB the same for B, if the pairs must be one to one
 */
public record PartnerRows(
    BlockMatching matching, int matched, List<Clash> twiceInA, List<Clash> twiceInB) {
  /**
   * A vertex with its first partner and another. Clashes sort by {@code place} as their rows do.
   */
  public record Clash(int vertex, int first, int second, long place) implements Serializable {}

  private record Assigned(Matching matching, List<Clash> clashes) implements Serializable {}

  private record Census(int matched, List<Clash> clashes) implements Serializable {}

  /** Arranges the pairs in one job, after which they may be released. */
  public static PartnerRows of(
      Blocks<NumberedPairs> pairs, Ranges ofA, Ranges ofB, boolean oneToOne) {
    Blocks<Assigned> inA = assign(pairs, ofA, false);
    Blocks<Matching> kept = inA.map((index, block) -> block.matching).keep();
    Blocks<Census> census =
        inA.zip(kept, (index, block, own) -> new Census(own.matched(), block.clashes));
    if (oneToOne) {
      census =
          census.concat(
              assign(pairs, ofB, true).map((index, block) -> new Census(0, block.clashes)));
    }
    List<Census> all = census.collect();
    return new PartnerRows(
        new BlockMatching(ofA, kept),
        all.stream().mapToInt(Census::matched).sum(),
        earliest(all.subList(0, ofA.count())),
        earliest(all.subList(ofA.count(), all.size())));
  }

  private static List<Clash> earliest(List<Census> blocks) {
    return blocks.stream()
        .flatMap(block -> block.clashes.stream())
        .sorted(Comparator.comparingLong(Clash::place))
        .limit(Limits.MOST_EXAMPLES)
        .toList();
  }

  private static Blocks<Assigned> assign(Blocks<NumberedPairs> pairs, Ranges ranges, boolean inB) {
    return pairs
        .exchange(ranges.count(), (chunk, block) -> send(chunk, block.pairs(), ranges, inB))
        .map((index, inbox) -> receive(inbox, ranges.start(index), ranges.length(index)));
  }

  /** A record has the vertex, its partner, and the pair's chunk and row. */
  private static List<Message<int[]>> send(int chunk, Entries pairs, Ranges ranges, boolean inB) {
    int[] vertices = inB ? pairs.columns() : pairs.rows();
    int[] partners = inB ? pairs.rows() : pairs.columns();
    Mail mail = new Mail(ranges);
    int[] record = {0, chunk, 0};
    for (int row = 0; row < vertices.length; row++) {
      record[0] = partners[row];
      record[2] = row;
      mail.add(vertices[row], record, 0, record.length);
    }
    return mail.messages();
  }

  private static Assigned receive(List<int[]> inbox, int first, int count) {
    int[] partners = Matching.unmatched(count);
    List<Clash> clashes = new ArrayList<>();
    for (int[] records : inbox) {
      for (int at = 0; at < records.length; at += 4) {
        int r = records[at] - first;
        if (partners[r] == Matching.NONE) {
          partners[r] = records[at + 1];
        } else if (partners[r] != records[at + 1] && clashes.size() < Limits.MOST_EXAMPLES) {
          long place = Hashing.pack(records[at + 2], records[at + 3]);
          clashes.add(new Clash(records[at], partners[r], records[at + 1], place));
        }
      }
    }
    return new Assigned(new Matching(partners), clashes);
  }
}
