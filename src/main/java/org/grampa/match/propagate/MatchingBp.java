package org.grampa.match.propagate;

import java.io.Serializable;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;

/**
 * Belief propagation for matchings (Bayati, Shah and Sharma), in its sum-product form, on one block
 * of candidates. A sweep costs one pass over them.
 *
 * <p>A pair has weight exp(θ·(S − S₀)) and staying unmatched has weight 1. A row's message to a
 * column, its bid, is the pair's weight over the value of the row's other choices. A column's
 * demand is the sum of its bids, and is all that blocks need to know of one another.
 */
public record MatchingBp(RowBlock candidates, double[] weights) implements Serializable {
  /** θ. Neighbours' evidence is not independent, so it counts for less than its face value. */
  public static final float INVERSE_TEMPERATURE = 0.4f;

  /** S₀: the score at which a lone pair is as likely as not. */
  public static final float EVEN_SCORE = 4;

  /** Beyond this a row's best log weight grows slowly, so that sums of bids keep their digits. */
  private static final double LINEAR_RANGE = 15;

  /** Marginals below this are not worth keeping. */
  private static final float LEAST_MARGINAL = 0.01f;

  /** The most candidates that a row may have. */
  public static final int MOST_CHOICES = 32;

  /** Rows whose columns' demand is fetched together, where it is too long for a core's cache. */
  private static final int BATCH = 64;

  private static final int CACHED_COLUMNS = 100_000;

  public static MatchingBp open(RowBlock candidates) {
    double[] weights = new double[candidates.columns().length];
    for (int r = 0; r < candidates.rows(); r++) {
      weigh(candidates, r, weights);
    }
    return new MatchingBp(candidates, weights);
  }

  private static void weigh(RowBlock candidates, int r, double[] weights) {
    int[] offsets = candidates.offsets();
    double top = 0;
    for (int e = offsets[r]; e < offsets[r + 1]; e++) {
      weights[e] = INVERSE_TEMPERATURE * (candidates.value(e) - EVEN_SCORE);
      top = weights[e] > top ? weights[e] : top;
    }
    double excess = top - LINEAR_RANGE;
    double shift = excess <= 0 ? 0 : excess - 2 * Math.log1p(excess / 2);
    for (int e = offsets[r]; e < offsets[r + 1]; e++) {
      weights[e] = Math.exp(weights[e] - shift);
    }
  }

  /** Renews every bid, in place, and keeps the demand equal to the sum of all bids. */
  public void sweep(double[] bids, double[] demand) {
    double[] values = new double[MOST_CHOICES];
    int[] offsets = candidates.offsets();
    for (int first = 0; first < candidates.rows(); first += BATCH) {
      int end = Math.min(candidates.rows(), first + BATCH);
      values[0] = demand.length < CACHED_COLUMNS ? 0 : fetch(demand, offsets[first], offsets[end]);
      for (int r = first; r < end; r++) {
        renew(offsets[r], offsets[r + 1] - offsets[r], bids, demand, values);
      }
    }
  }

  /** Reads the demand for some candidates in one loop, so that the cache misses overlap. */
  private long fetch(double[] demand, int from, int to) {
    int[] columns = candidates.columns();
    long unused = 0;
    for (int e = from; e < to; e++) {
      unused ^= Double.doubleToRawLongBits(demand[columns[e]]);
    }
    return unused;
  }

  private void renew(int from, int count, double[] bids, double[] demand, double[] values) {
    int[] columns = candidates.columns();
    double total = 1;
    for (int c = 0; c < count; c++) {
      values[c] = value(from + c, demand[columns[from + c]] - bids[from + c]);
      total += values[c];
    }
    for (int c = 0; c < count; c++) {
      double bid = bid(from + c, total - values[c]);
      demand[columns[from + c]] += bid - bids[from + c];
      bids[from + c] = bid;
    }
  }

  /** By candidate, the rivals' bids: what the other rows bid for its column. */
  public double[] rivals(double[] bids, double[] demand) {
    double[] rivals = new double[bids.length];
    for (int e = 0; e < rivals.length; e++) {
      rivals[e] = demand[candidates.columns()[e]] - bids[e];
    }
    return rivals;
  }

  /** Every bid, against the rivals' bids as they stand. */
  public float[] bids(double[] rivals) {
    float[] bids = new float[weights.length];
    double[] values = new double[MOST_CHOICES];
    for (int r = 0; r < candidates.rows(); r++) {
      int from = candidates.offsets()[r];
      double total = valuate(from, candidates.length(r), rivals, values);
      for (int c = 0; c < candidates.length(r); c++) {
        bids[from + c] = (float) bid(from + c, total - values[c]);
      }
    }
    return bids;
  }

  private double value(int entry, double rivals) {
    return weights[entry] / (rivals > 0 ? 1 + rivals : 1);
  }

  private double bid(int entry, double otherChoices) {
    return weights[entry] / (otherChoices > 1 ? otherChoices : 1);
  }

  /** Sets the value of each of a row's choices, and returns their sum plus 1. */
  private double valuate(int from, int count, double[] rivals, double[] values) {
    double total = 1;
    for (int c = 0; c < count; c++) {
      values[c] = value(from + c, rivals[from + c]);
      total += values[c];
    }
    return total;
  }

  /** The probability of every candidate, against the rivals' bids. */
  public RowBlock chances(double[] rivals) {
    float[] chances = new float[weights.length];
    double[] values = new double[MOST_CHOICES];
    for (int r = 0; r < candidates.rows(); r++) {
      int from = candidates.offsets()[r];
      double total = valuate(from, candidates.length(r), rivals, values);
      for (int c = 0; c < candidates.length(r); c++) {
        chances[from + c] = (float) (values[c] / total);
      }
    }
    return new RowBlock(candidates.firstRow(), candidates.offsets(), candidates.columns(), chances);
  }

  /** The chance of each pair, and the score of each row whose one pair is certain. */
  public Marginals.Block close(double[] rivals) {
    RowsBuilder chances = new RowsBuilder(candidates.firstRow(), candidates.rows());
    float[] certain = new float[candidates.rows()];
    double[] values = new double[MOST_CHOICES];
    for (int r = 0; r < candidates.rows(); r++) {
      certain[r] = close(r, rivals, values, chances);
    }
    return new Marginals.Block(chances.build(), certain);
  }

  private float close(int r, double[] rivals, double[] values, RowsBuilder chances) {
    int from = candidates.offsets()[r];
    double total = valuate(from, candidates.length(r), rivals, values);
    float certain = Float.NaN;
    for (int c = 0; c < candidates.length(r); c++) {
      float chance = (float) (values[c] / total);
      if (chance >= LEAST_MARGINAL) {
        chances.add(candidates.columns()[from + c], chance);
        certain = chance >= Marginals.CERTAIN ? candidates.value(from + c) : certain;
      }
    }
    chances.endRow();
    return certain;
  }
}
