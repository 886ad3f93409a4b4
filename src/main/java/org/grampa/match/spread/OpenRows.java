package org.grampa.match.spread;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Graph;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.model.RunSettings;
import org.jspecify.annotations.Nullable;

/**
 * A block of A with the witnesses of its open rows: the rows of AP. Row r has pairs of a vertex of
 * B and a {@link Packed#witness}, from {@code offsets[r]} up to {@code offsets[r + 1]}.
 *
 * @param forbidden for each row, a partner that it may not take; empty when none is
 */
record OpenRows(
    int[] degrees,
    RowBlock beliefs,
    int[] offsets,
    int[] witnesses,
    @Nullable RowBlock prior,
    int[] forbidden)
    implements Serializable {

  /** Each believed vertex tells its neighbours whom it is believed to be. */
  static Blocks<OpenRows> of(
      MatchProblem problem,
      EdgeKinds kinds,
      Blocks<BeliefRows> beliefs,
      boolean asking,
      RunPlan plan) {
    Graph a = problem.a();
    Ranges ranges = a.ranges();
    long seed = plan.seed();
    float ignored = plan.ignoredEdges();
    Blocks<List<int[]>> told =
        Contacts.of(a, beliefs.map((i, own) -> own.settledRows()), asking)
            .zip(beliefs, (i, rows, own) -> tell(rows, kinds, own.pairs(), seed, ignored, ranges))
            .exchange(ranges.count(), (i, messages) -> messages);
    Blocks<OpenRows> open =
        beliefs
            .zip(told, (i, own, in) -> hear(own.pairs(), in))
            .zip(a.rows(), (i, own, rows) -> own.with(rows.degrees(), null, own.forbidden));
    if (problem.prior() != null) {
      open = open.zip(problem.prior(), (i, own, prior) -> own.with(own.degrees, prior, new int[0]));
    }
    return plan.forbidden() == null
        ? open
        : open.zip(
            plan.forbidden().partners(), (i, own, no) -> own.with(own.degrees, own.prior, no));
  }

  private OpenRows with(int[] ofRows, @Nullable RowBlock entries, int[] refused) {
    return new OpenRows(ofRows, beliefs, offsets, witnesses, entries, refused);
  }

  private static List<Message<int[]>> tell(
      RowBlock rows, EdgeKinds edgeKinds, RowBlock pairs, long seed, float ignored, Ranges ranges) {
    byte[] kinds = edgeKinds.classify(rows);
    Mail mail = new Mail(ranges);
    for (int r = 0; r < rows.rows(); r++) {
      for (int p = pairs.offsets()[r]; p < pairs.offsets()[r + 1]; p++) {
        for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
          int neighbour = rows.columns()[e];
          if (!RunSettings.ignores(seed, ignored, rows.firstRow() + r, neighbour)) {
            int kind = kinds.length == 0 ? 0 : kinds[e];
            mail.add(neighbour, pairs.columns()[p], Packed.witness(pairs.value(p), kind));
          }
        }
      }
    }
    return mail.messages();
  }

  private static OpenRows hear(RowBlock pairs, List<int[]> inbox) {
    Mail.Sorted heard = Mail.sort(inbox, 2, pairs.firstRow(), pairs.rows());
    int[] offsets = new int[pairs.rows() + 1];
    int[] values = heard.values();
    for (int r = 0; r < pairs.rows(); r++) {
      int length = BeliefRows.settled(pairs, r) ? 0 : heard.offsets()[r + 1] - heard.offsets()[r];
      System.arraycopy(values, heard.offsets()[r], values, offsets[r], length);
      offsets[r + 1] = offsets[r] + length;
    }
    int[] none = new int[0];
    return new OpenRows(
        none, pairs, offsets, Arrays.copyOf(values, offsets[pairs.rows()]), null, none);
  }

  int rows() {
    return degrees.length;
  }

  /** (AP1)ᵢ over the witnesses with at least this belief. */
  float mass(int r, float leastBelief) {
    float mass = 0;
    for (int at = offsets[r]; at < offsets[r + 1]; at += 2) {
      float belief = Packed.belief(witnesses[at + 1]);
      mass += belief >= leastBelief ? belief : 0;
    }
    return mass;
  }

  boolean isScored(int r, Focus focus) {
    return focus.hurried()
        ? mass(r, focus.leastBelief()) >= Focus.RIPE
        : !BeliefRows.settled(beliefs, r);
  }

  /** The witnesses that reach each of the {@link Focus#BARS}, and then the ripe rows. */
  double[] count() {
    double[] counts = new double[Focus.BARS.length + 1];
    for (int at = 1; at < witnesses.length; at += 2) {
      float belief = Packed.belief(witnesses[at]);
      for (int bar = 0; bar < Focus.BARS.length && belief >= Focus.BARS[bar]; bar++) {
        counts[bar]++;
      }
    }
    for (int r = 0; r < rows(); r++) {
      counts[Focus.BARS.length] += mass(r, BeliefRows.STRONG) >= Focus.RIPE ? 1 : 0;
    }
    return counts;
  }

  /** For each witness that counts, a question to its block, with the degree of the row. */
  Mail askForLists(Focus focus, Ranges ofB) {
    Mail mail = new Mail(ofB);
    for (int r = 0; r < rows(); r++) {
      if (offsets[r] < offsets[r + 1] && isScored(r, focus)) {
        for (int at = offsets[r]; at < offsets[r + 1]; at += 2) {
          if (Packed.belief(witnesses[at + 1]) >= focus.leastBelief()) {
            mail.add(witnesses[at], degrees[r]);
          }
        }
      }
    }
    return mail;
  }
}
