package org.grampa.graph.pair;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Graph;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;

/**
 * How far the edges of two graphs agree under a matching. The images of a vertex's neighbours
 * travel to the block of its partner, so neither graph nor the matching is ever in one place.
 *
 * @param commonEdges edges of A whose image is an edge of B; arcs, when the graphs are directed
 * @param product ⟨A, B^π⟩; the larger it is, the smaller is ‖A − B^π‖²
 * @param pairs kept, in the blocks of A
 */
public record Overlap(long commonEdges, double product, Blocks<PairDegrees> pairs) {
  /**
   * For each vertex of one block of A: its degree, that of its partner, and how many of its
   * neighbours are matched to neighbours of its partner. Without a partner the last two are 0.
   */
  public record PairDegrees(int[] inA, int[] inB, int[] common) implements Serializable {}

  /** Records of a vertex of A, its partner's degree and its common neighbours, with their sums. */
  private record Counts(int[] records, long ends, double product) implements Serializable {}

  private record Counted(PairDegrees pairs, long ends, double product) implements Serializable {}

  /** Scores a matching that the driver holds. */
  public static Overlap of(Graph a, Graph b, int[] partners) {
    return of(a, b, BlockMatching.of(a, partners));
  }

  /** Scores a matching. Several vertices may share a partner; each of their edges then counts. */
  public static Overlap of(Graph a, Graph b, BlockMatching matching) {
    Ranges ofA = a.ranges();
    Ranges ofB = b.ranges();
    boolean plain = !a.shape().directed() && !a.shape().weighted();
    Blocks<RowBlock> matched = a.rows().zip(matching.blocks(), (i, rows, own) -> only(rows, own));
    Blocks<int[]> images = matching.partnersOf(matched.map((i, rows) -> rows.columns()));
    Blocks<List<int[]>> sent =
        matched
            .zip(images, (i, rows, in) -> new Imaged(rows, in))
            .zip(matching.blocks(), (i, rows, own) -> send(rows, own.partners(), plain, ofB))
            .exchange(ofB.count(), (i, messages) -> messages);
    Blocks<List<Counts>> answers =
        b.rows()
            .zip(sent, (i, rows, in) -> count(rows, in, plain, ofA))
            .exchange(ofA.count(), (i, messages) -> messages);
    Blocks<Counted> counted = a.rows().zip(answers, (i, rows, in) -> arrange(rows, in)).keep();
    List<double[]> sums = counted.map((i, c) -> new double[] {c.ends, c.product}).collect();
    long ends = sums.stream().mapToLong(sum -> (long) sum[0]).sum();
    Overlap overlap =
        new Overlap(
            a.shape().directed() ? ends : ends / 2,
            sums.stream().mapToDouble(sum -> sum[1]).sum(),
            counted.map((i, c) -> c.pairs).keep().force());
    counted.release();
    return overlap;
  }

  /** A number that follows from the {@link PairDegrees} of one vertex. */
  @FunctionalInterface
  public interface Term extends Serializable {
    double of(int inA, int inB, int common);
  }

  /** The sum of a term over the vertices that have a partner in some matching. */
  public double over(BlockMatching some, Term term) {
    return pairs
        .zip(
            some.partners(),
            (i, own, partners) -> {
              double sum = 0;
              for (int r = 0; r < partners.length; r++) {
                sum +=
                    partners[r] == Matching.NONE
                        ? 0
                        : term.of(own.inA[r], own.inB[r], own.common[r]);
              }
              return sum;
            })
        .sum((i, sum) -> sum);
  }

  /** Frees {@link #pairs}, for a caller that needs only the totals. */
  public Overlap totals() {
    pairs.release();
    return this;
  }

  /** On the driver: for each vertex of A, its neighbours that agree. */
  public int[] collectCommon() {
    return Slices.join(pairs.map((i, block) -> block.common).collect());
  }

  private record Imaged(RowBlock rows, int[] images) implements Serializable {}

  /** The block, or where few of its vertices are matched, only their rows. */
  private static RowBlock only(RowBlock rows, Matching own) {
    return 2 * own.matched() > rows.rows()
        ? rows
        : rows.onlyRows(r -> own.partners()[r] != Matching.NONE);
  }

  /** A record has the vertex, the record's length, and each image with any value and arcs. */
  private static List<Message<int[]>> send(Imaged in, int[] partners, boolean plain, Ranges ofB) {
    RowBlock rows = in.rows;
    byte[] arcs = rows.arcs();
    Mail mail = new Mail(ofB);
    int[] record = new int[0];
    for (int r = 0; r < rows.rows(); r++) {
      if (partners[r] == Matching.NONE) {
        continue;
      }
      if (record.length < 2 + 3 * rows.length(r)) {
        record = new int[2 + 4 * rows.length(r)];
      }
      int size = 2;
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        if (in.images[e] != Matching.NONE) {
          record[size++] = in.images[e];
          if (!plain) {
            record[size++] = Float.floatToRawIntBits(rows.value(e));
            record[size++] = arcs == null ? RowBlock.OUT : arcs[e];
          }
        }
      }
      record[0] = rows.firstRow() + r;
      record[1] = size;
      mail.add(partners[r], record, 0, size);
    }
    return mail.messages();
  }

  private static List<Message<Counts>> count(
      RowBlock rows, List<int[]> inbox, boolean plain, Ranges ofA) {
    Mail mail = new Mail(ofA);
    long ends = 0;
    double product = 0;
    byte[] arcs = rows.arcs();
    for (int[] records : inbox) {
      for (int at = 0; at < records.length; at += 1 + records[at + 2]) {
        int r = records[at] - rows.firstRow();
        int common = 0;
        for (int k = at + 3; k <= at + records[at + 2]; k += plain ? 1 : 3) {
          int entry = rows.find(r, records[k]);
          common += ~entry >>> 31;
          if (!plain && entry >= 0) {
            ends += arcs == null ? 1 : arcs[entry] & records[k + 2] & RowBlock.OUT;
            product += (double) Float.intBitsToFloat(records[k + 1]) * rows.value(entry);
          }
        }
        ends += plain ? common : 0;
        mail.add(records[at + 1], rows.length(r), common);
      }
    }
    List<Message<Counts>> answers = new ArrayList<>();
    for (Message<int[]> message : mail.messages()) {
      // The block's sums go with its first answer.
      Counts counts =
          answers.isEmpty()
              ? new Counts(message.content(), ends, plain ? ends : product)
              : new Counts(message.content(), 0, 0);
      answers.add(new Message<>(message.target(), counts));
    }
    return answers;
  }

  private static Counted arrange(RowBlock rows, List<Counts> answers) {
    PairDegrees pairs = new PairDegrees(rows.degrees(), new int[rows.rows()], new int[rows.rows()]);
    for (Counts counts : answers) {
      for (int at = 0; at < counts.records.length; at += 3) {
        pairs.inB[counts.records[at] - rows.firstRow()] = counts.records[at + 1];
        pairs.common[counts.records[at] - rows.firstRow()] = counts.records[at + 2];
      }
    }
    return new Counted(
        pairs,
        answers.stream().mapToLong(Counts::ends).sum(),
        answers.stream().mapToDouble(Counts::product).sum());
  }
}
