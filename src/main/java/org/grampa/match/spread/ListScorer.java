package org.grampa.match.spread;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Message;
import org.grampa.graph.Hashing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;
import org.grampa.linalg.TopK;
import org.grampa.match.model.Score;
import org.grampa.match.propagate.Cutoff;

/** Finds the best few columns of each open row of one block, from the lists of its witnesses. */
final class ListScorer {
  /** A shortlist is this much longer than the list that is confirmed from it. */
  private static final int SPARE = 4;

  /** A column that is believed this much stays on the shortlist. */
  private static final float KEPT_BELIEF = 0.1f;

  private final OpenRows open;
  private final RoundTerms round;
  private final Post lists;
  private final ColumnSums row = new ColumnSums();
  private final TopK best;
  private final TopK shortlist;
  private final IntStream.Builder hubs = IntStream.builder();
  private int[][] sources = new int[0][];
  private int[] starts = new int[0];
  private int hubInts;

  ListScorer(OpenRows open, List<Message<int[]>> answers, RoundTerms round) {
    this.open = open;
    this.round = round;
    lists = new Post(answers, round.ofB());
    best = new TopK(round.cutoff().count());
    shortlist = new TopK(round.cutoff().count() + SPARE);
  }

  Shortlists score() {
    RowsBuilder out = new RowsBuilder(open.beliefs().firstRow(), open.rows());
    int[] hubOffsets = new int[open.rows() + 1];
    BitSet pending = new BitSet();
    RowBlock prior = open.prior();
    for (int r = 0; r < open.rows(); r++) {
      int hinted = prior == null ? 0 : prior.length(r);
      if ((open.offsets()[r] < open.offsets()[r + 1] || hinted > 0)
          && open.isScored(r, round.focus())) {
        float mass = accumulate(r, hinted);
        boolean unconfirmed = hinted > 0 || hubInts > hubOffsets[r];
        if (unconfirmed) {
          pending.set(r);
          addUnlisted(r);
        }
        if (hinted > 0 || !unconfirmed || !inCrowd(r)) {
          choose(r, mass, unconfirmed, out);
        }
      }
      out.endRow();
      hubOffsets[r + 1] = hubInts;
    }
    return new Shortlists(out.build(), open.degrees(), pending, hubOffsets, hubs.build().toArray());
  }

  /** Sums the row's lists, and returns the sum of its witnesses' beliefs. */
  private float accumulate(int r, int hinted) {
    int[] witnesses = open.witnesses();
    int first = open.offsets()[r];
    int count = (open.offsets()[r + 1] - first) / 2;
    if (starts.length < count) {
      starts = new int[2 * count];
      sources = new int[2 * count][];
    }
    int ints = 0;
    for (int w = 0; w < count; w++) {
      starts[w] = -1;
      if (Packed.belief(witnesses[first + 2 * w + 1]) >= round.focus().leastBelief()) {
        sources[w] = lists.open(witnesses[first + 2 * w]);
        starts[w] = lists.take(1);
        int length = Math.abs(sources[w][starts[w]]);
        lists.take(length);
        ints += length;
      }
    }
    row.open(ints / round.width() + hinted + open.beliefs().length(r));
    float mass = 0;
    for (int w = 0; w < count; w++) {
      if (starts[w] >= 0) {
        int witness = witnesses[first + 2 * w + 1];
        mass += Packed.belief(witness);
        add(sources[w], starts[w], witness);
        if (sources[w][starts[w]] < 0) {
          hubs.add(witnesses[first + 2 * w]).add(witness);
          hubInts += 2;
        }
      }
    }
    return mass;
  }

  private void add(int[] list, int start, int witness) {
    float[] sums = list[start] < 0 ? row.inWindows : row.sums;
    int end = start + 1 + Math.abs(list[start]);
    float belief = Packed.belief(witness);
    float[] rewards = round.rewards();
    if (rewards.length == 1) {
      float gain = belief * rewards[0];
      for (int at = start + 1; at < end; at += 2) {
        sums[row.touch(list[at], list[at + 1])] += gain;
      }
    } else {
      int kinds = round.rewardsOf(witness);
      for (int at = start + 1; at < end; at += 3) {
        sums[row.touch(list[at], list[at + 1])] += belief * rewards[kinds + list[at + 2]];
      }
    }
  }

  /** Adds the prior, and the believed columns, which a window may have missed. */
  private void addUnlisted(int r) {
    RowBlock prior = open.prior();
    if (prior != null) {
      for (int e = prior.offsets()[r]; e < prior.offsets()[r + 1]; e++) {
        row.sums[row.touch(prior.columns()[e], ColumnSums.UNKNOWN)] += prior.value(e);
      }
    }
    RowBlock beliefs = open.beliefs();
    for (int e = beliefs.offsets()[r]; e < beliefs.offsets()[r + 1]; e++) {
      if (beliefs.value(e) >= KEPT_BELIEF) {
        row.touch(beliefs.columns()[e], ColumnSums.UNKNOWN);
      }
    }
  }

  /** Whether the row is a leaf among so many that a belief in any would be too weak to keep. */
  private boolean inCrowd(int r) {
    if (round.cutoff().crowds() || open.degrees()[r] > 1 || round.width() > 2) {
      return false;
    }
    return row.count > 1
        && Packed.rootOfDegree(row.terms[0]) == Packed.rootOfDegree(row.terms[row.count - 1]);
  }

  private void choose(int r, float mass, boolean unconfirmed, RowsBuilder out) {
    int vertex = open.beliefs().firstRow() + r;
    Score score = round.score();
    float rowCost =
        score.missesOfA(mass) - score.absences(round.believed()[round.a().side(vertex)]);
    float root = score.rootOfA(open.degrees()[r]);
    TopK list = unconfirmed ? shortlist : best;
    rank(r, rowCost, root, unconfirmed, list);
    float least = unconfirmed ? Float.NEGATIVE_INFINITY : list.rank(0) - round.cutoff().gap();
    for (int c = 0; c < list.size() && list.rank(c) > least; c++) {
      int at = list.item(c);
      float cost = unconfirmed ? 0 : round.cost(row.terms[at], root);
      out.add(row.columns[at], row.sums[at] - rowCost - cost);
    }
  }

  /** Offers the touched columns by their score less their price. */
  private void rank(int r, float rowCost, float root, boolean unconfirmed, TopK list) {
    RowBlock beliefs = open.beliefs();
    boolean anyBelief = beliefs.length(r) > 0;
    int forbidden = open.forbidden().length == 0 ? Matching.NONE : open.forbidden()[r];
    long salt = Hashing.mix(round.seed() + beliefs.firstRow() + r);
    Cutoff cutoff = round.cutoff();
    float lowest = unconfirmed ? Float.NEGATIVE_INFINITY : cutoff.lowest();
    // A score is at most its sum less the row's cost, which rules most columns out unread.
    float bar = lowest;
    list.clear();
    for (int at = 0; at < row.count; at++) {
      float most = row.sums[at] + row.inWindows[at] - rowCost;
      if ((most <= bar && !(unconfirmed && anyBelief)) || row.columns[at] == forbidden) {
        continue;
      }
      int terms = row.terms[at];
      float score = terms == ColumnSums.UNKNOWN ? most : most - round.cost(terms, root);
      if (score > lowest) {
        int entry = anyBelief ? beliefs.find(r, row.columns[at]) : -1;
        float own = entry < 0 ? 0 : beliefs.value(entry);
        float rank = terms == ColumnSums.UNKNOWN ? score : score - Packed.price(terms, own);
        rank += Cutoff.TIE_NOISE * Hashing.unit(Hashing.mix(salt + row.columns[at]));
        list.offer(at, unconfirmed && own >= KEPT_BELIEF ? Float.MAX_VALUE : rank);
        bar = Math.max(lowest, unconfirmed ? list.bar() - Cutoff.TIE_NOISE : cutoff.bar(list));
      }
    }
  }
}
