package org.grampa.match.part;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Fetch;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;

/**
 * Cuts a remainder into {@link Part}s. Each open row is in one part. A column is in every part that
 * wants it, unless a row is believed to have it: it is then in that row's part alone.
 */
public final class Cutter implements AutoCloseable {
  private static final int NO_PART = -1;
  private static final int WANTED = 0;
  private static final int CLAIMED = 1;

  /** The rows of a part, with {@link Remainder#believed} and 1 for those that are typical. */
  record Rows(VertexRows rows, int[] believed, int[] typical) implements Serializable {}

  /** The open vertices of a part. */
  record Cut(Rows a, VertexRows b, int[] aroundA, int[] aroundB) implements Serializable {}

  private record Placed(Remainder remainder, int[] parts) implements Serializable {}

  private final PartPlan plan;
  private final Blocks<Part> parts;
  private final List<Blocks<?>> held = new ArrayList<>();

  /** The remainder must be kept. The seed decides which clusters share a part. */
  public Cutter(
      MatchProblem problem, Hints hints, Blocks<Remainder> remainder, PartPlan plan, long seed) {
    this.plan = plan;
    Blocks<Cut> cuts = hold(cuts(problem, hints, hold(place(problem.a(), remainder, seed).keep())));
    Ranges ofA = problem.a().ranges();
    Ranges ofB = problem.b().ranges();
    BlockMatching believed =
        new BlockMatching(ofA, remainder.map((i, own) -> new Matching(own.believed())));
    Blocks<List<int[]>> outside =
        believed
            .partnersOf(cuts.map((p, cut) -> cut.aroundA))
            .zip(
                believed.inverted(ofB).partnersOf(cuts.map((p, cut) -> cut.aroundB)),
                (p, partners, owners) -> List.of(partners, owners));
    Blocks<List<int[]>> pairs = hold(cuts.zip(outside, (p, cut, in) -> boundary(cut, in)).keep());
    Blocks<List<int[]>> boundaries =
        Fetch.values(problem.a().degrees(), ofA, pairs.map((p, both) -> both.get(0)))
            .zip(
                Fetch.values(problem.b().degrees(), ofB, pairs.map((p, both) -> both.get(1))),
                (p, inA, inB) -> List.of(inA, inB))
            .zip(
                pairs,
                (p, degrees, both) ->
                    List.of(both.get(0), both.get(1), degrees.get(0), degrees.get(1)));
    Part.Frame frame = Part.Frame.of(problem, hints);
    parts = cuts.zip(boundaries, (p, cut, boundary) -> Part.of(frame, cut, boundary));
  }

  /** Lazy blocks, to be used once and before this is closed. */
  public Blocks<Part> parts() {
    return parts;
  }

  private <T> Blocks<T> hold(Blocks<T> kept) {
    held.add(kept);
    return kept;
  }

  private Blocks<Placed> place(Graph a, Blocks<Remainder> remainder, long seed) {
    PartPlan chosen = plan;
    Blocks<int[]> clusters =
        chosen.count() == 1
            ? remainder.map((i, own) -> new int[own.believed().length])
            : hold(Clusters.of(a));
    return remainder.zip(
        clusters,
        (i, own, names) -> {
          int[] parts = new int[names.length];
          Arrays.setAll(
              parts,
              r ->
                  own.closed().get(r) || (!chosen.complete() && own.candidates().length(r) == 0)
                      ? NO_PART
                      : Math.floorMod(Hashing.mix(seed, names[r]), chosen.count()));
          return new Placed(own, parts);
        });
  }

  private Blocks<Cut> cuts(MatchProblem problem, Hints hints, Blocks<Placed> placed) {
    PartPlan chosen = plan;
    Ranges ofB = problem.b().ranges();
    Blocks<List<Rows>> rows =
        VertexRows.ofA(problem, hints)
            .zip(placed, (i, all, own) -> sendRows(i, all, own, chosen.count()))
            .exchange(chosen.count(), (i, messages) -> messages);
    Blocks<List<VertexRows>> columns =
        VertexRows.ofB(problem, hints)
            .zip(
                placed.exchange(ofB.count(), (i, own) -> want(own, ofB)),
                (i, all, in) -> sendColumns(i, all, in, chosen))
            .exchange(chosen.count(), (i, messages) -> messages);
    return rows.zip(columns, (p, inA, inB) -> join(inA, VertexRows.join(inB))).keep();
  }

  private static Cut join(List<Rows> inA, VertexRows b) {
    VertexRows a = VertexRows.join(inA.stream().map(Rows::rows).toList());
    return new Cut(
        new Rows(
            a,
            Slices.join(inA.stream().map(Rows::believed).toList()),
            Slices.join(inA.stream().map(Rows::typical).toList())),
        b,
        a.neighbours(),
        b.neighbours());
  }

  /**
   * Sorts pairs of a part and a row by part. The first block writes to every part, if only empty.
   */
  private static List<Message<int[]>> byPart(int block, LongStream pairs, int count) {
    long[] sorted = pairs.sorted().toArray();
    List<Message<int[]>> lists = new ArrayList<>();
    for (int part = 0, at = 0; part < count; part++) {
      IntStream.Builder rows = IntStream.builder();
      int from = at;
      for (; at < sorted.length && sorted[at] >> 32 == part; at++) {
        if (at == from || sorted[at] != sorted[at - 1]) {
          rows.add((int) sorted[at]);
        }
      }
      if (at > from || block == 0) {
        lists.add(new Message<>(part, rows.build().toArray()));
      }
    }
    return lists;
  }

  private static List<Message<Rows>> sendRows(int block, VertexRows all, Placed own, int count) {
    LongStream pairs =
        IntStream.range(0, own.parts.length)
            .filter(r -> own.parts[r] != NO_PART)
            .mapToLong(r -> Hashing.pack(own.parts[r], r));
    List<Message<Rows>> messages = new ArrayList<>();
    for (Message<int[]> list : byPart(block, pairs, count)) {
      int[] rows = list.content();
      int[] typical =
          Arrays.stream(rows).map(r -> own.remainder.typical().get(r) ? 1 : 0).toArray();
      int[] believed = Slices.rows(own.remainder.believed(), 1, rows);
      messages.add(new Message<>(list.target(), new Rows(all.select(rows), believed, typical)));
    }
    return messages;
  }

  private static List<Message<int[]>> want(Placed own, Ranges ofB) {
    Mail mail = new Mail(ofB);
    RowBlock candidates = own.remainder.candidates();
    for (int r = 0; r < own.parts.length; r++) {
      if (own.remainder.believed()[r] != Matching.NONE) {
        mail.add(own.remainder.believed()[r], own.parts[r], CLAIMED);
      }
      for (int e = candidates.offsets()[r]; e < candidates.offsets()[r + 1]; e++) {
        mail.add(candidates.columns()[e], own.parts[r], WANTED);
      }
    }
    return mail.messages();
  }

  private static List<Message<VertexRows>> sendColumns(
      int block, VertexRows all, List<int[]> inbox, PartPlan plan) {
    int first = all.edges().firstRow();
    BitSet claimed = new BitSet();
    for (int[] records : inbox) {
      for (int at = 0; at < records.length; at += 3) {
        if (records[at + 2] == CLAIMED) {
          claimed.set(records[at] - first);
        }
      }
    }
    LongStream.Builder pairs = LongStream.builder();
    for (int[] records : inbox) {
      for (int at = 0; at < records.length; at += 3) {
        int c = records[at] - first;
        if (records[at + 1] != NO_PART && (records[at + 2] == CLAIMED || !claimed.get(c))) {
          pairs.add(Hashing.pack(records[at + 1], c));
        }
      }
    }
    for (int c = 0; plan.complete() && c < all.vertices().length; c++) {
      if (!claimed.get(c)) {
        pairs.add(Hashing.pack(0, c));
      }
    }
    return byPart(block, pairs.build(), plan.count()).stream()
        .map(list -> new Message<>(list.target(), all.select(list.content())))
        .toList();
  }

  /** The believed pairs next to a part, given the partners of its neighbours in A and in B. */
  private static List<int[]> boundary(Cut cut, List<int[]> partners) {
    long[] pairs =
        LongStream.concat(
                IntStream.range(0, cut.aroundA.length)
                    .filter(k -> partners.get(0)[k] != Matching.NONE)
                    .mapToLong(k -> Hashing.pack(cut.aroundA[k], partners.get(0)[k])),
                IntStream.range(0, cut.aroundB.length)
                    .filter(k -> partners.get(1)[k] != Matching.NONE)
                    .mapToLong(k -> Hashing.pack(partners.get(1)[k], cut.aroundB[k])))
            .sorted()
            .toArray();
    int[] firsts =
        IntStream.range(0, pairs.length).filter(k -> k == 0 || pairs[k] != pairs[k - 1]).toArray();
    return List.of(
        Arrays.stream(firsts).map(k -> (int) (pairs[k] >> 32)).toArray(),
        Arrays.stream(firsts).map(k -> (int) pairs[k]).toArray());
  }

  @Override
  public void close() {
    held.forEach(Blocks::release);
  }
}
