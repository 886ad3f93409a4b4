package org.grampa.match.propagate;

import java.io.Serializable;
import org.grampa.linalg.TopK;

/**
 * Which of a row's columns become candidates.
 *
 * @param gap how far behind the row's best a candidate may be
 * @param crowds whether a leaf among a hub's many leaves gets candidates
 */
public record Cutoff(int count, float lowest, float gap, boolean crowds) implements Serializable {
  /** A lower score gives a belief that is dropped; a wider gap, under 1% of the best's weight. */
  public static final Cutoff USUAL = new Cutoff(8, -4, 14, false);

  /** For matching what is left: any pair that is likelier than chance. */
  public static final Cutoff PLAUSIBLE = new Cutoff(8, 0, 14, true);

  /** Spreads tied rows over tied columns, and is too small to reorder real evidence. */
  public static final float TIE_NOISE = 0.5f;

  /** The best so many, however poor. */
  public static Cutoff best(int count) {
    return new Cutoff(count, Float.NEGATIVE_INFINITY, Float.POSITIVE_INFINITY, true);
  }

  /** The rank that a column must beat before its noise, to join a list and stay within the gap. */
  public float bar(TopK list) {
    return list.size() == 0 ? list.bar() : Math.max(list.bar(), list.rank(0) - gap) - TIE_NOISE;
  }
}
