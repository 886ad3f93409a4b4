package org.grampa.match.propagate;

import java.util.Arrays;
import org.grampa.graph.Hashing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.linalg.Accumulator;
import org.grampa.linalg.TopK;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.Score;

/**
 * Finds the best few columns for each row of one block, by the score of {@link Score}. A row of APB
 * is accumulated, read and cleared; the matrix is never stored.
 */
final class Scorer {
  private static final int WINDOW = 12;

  /** With more leaves than this on a hub, the belief in each would be too small to keep. */
  private static final int CROWD = 20;

  /** A settled row is scored again once in this many rounds. */
  private static final int REVIEW_INTERVAL = 4;

  /** The most of a believed column's price that is put down to other rows' demand. */
  private static final float MOST_OWN_PRICE = 6;

  /** Slots that are scored together, with no branch between them, so that their misses overlap. */
  private static final int BATCH = 48;

  private final ScoredRows source;
  private final ColumnIndex index;
  private final Round round;
  private final Score score;
  private final RowBlock pairs;
  private final float[] rewards;
  private final Witnesses witnesses;
  private final Accumulator row;
  private final ColumnTerms terms;
  private final Cutoff cutoff;
  private final TopK best;
  private final TopK proposed;
  private final int[] batch = new int[BATCH];
  private final float[] scores = new float[BATCH];
  private int[] kept = new int[0];
  private float[] partial = new float[0];
  private int vertex;

  private float rowCost;
  private float rowRoot;
  private long rowSalt;
  private int forbidden;

  Scorer(ScoredRows source, ColumnIndex index, float[] evidence, Round round) {
    this.source = source;
    this.index = index;
    this.round = round;
    score = round.score();
    cutoff = round.cutoff();
    best = new TopK(cutoff.count());
    proposed = new TopK(cutoff.count());
    pairs = round.beliefs().pairs();
    rewards = score.rewards(evidence);
    witnesses = new Witnesses(source, index, round, (int) Math.sqrt(evidence.length));
    row = new Accumulator(index.width());
    terms = round.terms();
  }

  /** Each row's candidates with their scores. */
  RowBlock candidates() {
    RowBlock rows = source.rows();
    RowsBuilder out = new RowsBuilder(rows.firstRow(), rows.rows());
    for (int r = 0; r < rows.rows(); r++) {
      vertex = rows.firstRow() + r;
      float settled = round.beliefs().settled()[vertex];
      boolean due = (vertex + round.number()) % REVIEW_INTERVAL == 0;
      if (!round.settings().fixes(vertex)) {
        if (Float.isNaN(settled) || due) {
          accumulate(r);
          choose(out);
        } else {
          out.add(pairs.columns()[pairs.offsets()[vertex]], settled);
        }
      }
      out.endRow();
    }
    return out.build();
  }

  private void accumulate(int r) {
    int degree = source.graph().degree(vertex);
    RunSettings settings = round.settings();
    rowCost = score.missesOfA(witnesses.load(r));
    rowCost -= score.absences(round.believed()[source.graph().shape().side(vertex)]);
    rowRoot = score.rootOfA(degree);
    rowSalt = Hashing.mix(settings.seed() + vertex);
    forbidden = settings.forbidden().length == 0 ? -1 : index.slotOf(settings.forbidden()[vertex]);
    witnesses.markHubs(Hubs.longestList(degree));
    int proposer = -1;
    for (int w = 0; w < witnesses.count; w++) {
      if (witnesses.hubs[w]) {
        proposer = proposer < 0 || vagueness(w) < vagueness(proposer) ? w : proposer;
      } else if (rewards.length == 1) {
        row.scatter(index.neighbours(), witnesses.starts[w], witnesses.ends[w], gain(w, 0));
      } else {
        for (int e = witnesses.starts[w]; e < witnesses.ends[w]; e++) {
          row.add(index.neighbours()[e], gain(w, e));
        }
      }
    }
    RowBlock prior = source.prior();
    if (prior != null) {
      for (int e = prior.offsets()[r]; e < prior.offsets()[r + 1]; e++) {
        row.add(index.slotOf(prior.columns()[e]), prior.value(e));
      }
    }
    if (proposer >= 0 && !(degree == 1 && row.count == 0 && inCrowd(proposer))) {
      addHubs(proposer, degree);
    }
  }

  /**
   * Whether a hub has so many leaves that a belief in any one of them would be too weak to keep.
   */
  private boolean inCrowd(int hub) {
    return !cutoff.crowds()
        && rewards.length == 1
        && index.degrees()[index.neighbours()[witnesses.starts[hub] + CROWD]] == 1;
  }

  private float vagueness(int witness) {
    return witnesses.length(witness) / witnesses.beliefs[witness];
  }

  /** What a witness adds through an entry of its list; nothing for a negative entry. */
  private float gain(int witness, int entry) {
    if (entry < 0) {
      return 0;
    }
    int kinds = rewards.length == 1 ? 0 : witnesses.kinds[witness] + index.kinds()[entry];
    return witnesses.beliefs[witness] * rewards[kinds];
  }

  /** Narrows the row to a hub's window, the best proposals and the believed columns. */
  private void addHubs(int proposer, int degree) {
    proposed.clear();
    rank(proposed, Float.NEGATIVE_INFINITY);
    int size = WINDOW + proposed.size() + pairs.length(vertex);
    if (kept.length < size) {
      kept = Arrays.copyOf(kept, 2 * size);
      partial = Arrays.copyOf(partial, 2 * size);
    }
    int window = window(proposer, degree);
    System.arraycopy(index.neighbours(), window, kept, 0, WINDOW);
    for (int c = 0; c < proposed.size(); c++) {
      kept[WINDOW + c] = proposed.item(c);
    }
    for (int c = 0; c < pairs.length(vertex); c++) {
      kept[size - 1 - c] = index.slotOf(pairs.columns()[pairs.offsets()[vertex] + c]);
    }
    for (int c = 0; c < size; c++) {
      partial[c] = kept[c] < 0 ? 0 : row.sums[kept[c]];
    }
    row.clear();
    for (int w = 0; w < witnesses.count; w++) {
      for (int c = 0; c < size && witnesses.hubs[w]; c++) {
        partial[c] +=
            gain(w, w == proposer && c < WINDOW ? window + c : witnesses.find(w, kept[c]));
      }
    }
    for (int c = 0; c < size; c++) {
      if (kept[c] >= 0 && row.sums[kept[c]] == 0) {
        row.add(kept[c], partial[c]);
      }
    }
  }

  /** Where a hub's proposals start: among its neighbours of the row's degree, anew each round. */
  private int window(int hub, int degree) {
    float wanted = degree * score.degreeRatios()[source.graph().shape().side(vertex)];
    long draw = Hashing.mix(rowSalt + round.number());
    float slack = Hubs.slack(draw);
    int low = witnesses.firstOfDegree(hub, wanted - slack);
    int high = witnesses.firstOfDegree(hub, wanted + slack);
    int start = low + (int) (Hashing.unit(draw) * (high - low)) - WINDOW / 2;
    return Math.max(witnesses.starts[hub], Math.min(witnesses.ends[hub] - WINDOW, start));
  }

  private void choose(RowsBuilder out) {
    best.clear();
    // A believed column's price is partly this row's own demand, so it competes without that part.
    for (int e = pairs.offsets()[vertex]; e < pairs.offsets()[vertex + 1]; e++) {
      int slot = index.slotOf(pairs.columns()[e]);
      if (slot >= 0 && row.sums[slot] != 0 && score(slot) > cutoff.lowest()) {
        float price = Math.min(terms.price(slot), MOST_OWN_PRICE) * (1 - pairs.value(e));
        best.offer(slot, score(slot) - price);
      }
    }
    rank(best, cutoff.lowest());
    for (int c = 0; c < best.size() && best.rank(c) > best.rank(0) - cutoff.gap(); c++) {
      out.add(index.vertices()[best.item(c)], score(best.item(c)));
    }
    row.clear();
  }

  /** Offers the touched slots that the vertex does not believe in yet, by score less price. */
  private void rank(TopK list, float lowest) {
    float bar = cutoff.bar(list);
    for (int from = 0; from < row.count; from += BATCH) {
      // A score is at most its sum less the row's cost, which rules most slots out unread.
      int size = row.above((bar > lowest ? bar : lowest) + rowCost, from, batch);
      for (int k = 0; k < size; k++) {
        scores[k] = score(batch[k]);
      }
      for (int k = 0; k < size; k++) {
        int slot = batch[k];
        float rank = scores[k] - terms.price(slot);
        if (rank > bar && scores[k] > lowest && slot != forbidden && !believed(slot)) {
          list.offer(slot, rank + Cutoff.TIE_NOISE * Hashing.unit(Hashing.mix(rowSalt + slot)));
          bar = cutoff.bar(list);
        }
      }
    }
  }

  private boolean believed(int slot) {
    return pairs.length(vertex) > 0 && pairs.find(vertex, index.vertices()[slot]) >= 0;
  }

  private float score(int slot) {
    return row.sums[slot]
        - rowCost
        - terms.costOfMass(slot)
        - score.degreeGap(rowRoot, terms.rootOfDegree(slot));
  }
}
