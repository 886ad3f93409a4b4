package org.grampa.match.propagate;

import java.io.Serializable;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;

/**
 * Scored candidates turned into the chances of a one-to-one matching.
 *
 * @param prices for each vertex of B, its demand as a score
 */
public record Marginals(Block rows, float[] prices) {
  /** A pair with this chance has no rival that the beliefs would keep. */
  static final float CERTAIN = 0.995f;

  /** Each row sees the bids of the rows before it at once, so a few sweeps are enough. */
  private static final int SWEEPS = 6;

  /** The demand for a column that a fixed pair holds: more than any bid. */
  private static final double TAKEN = 1e30;

  /**
   * The chances of some rows.
   *
   * @param certain for a row with one certain pair, its score; otherwise NaN
   */
  public record Block(RowBlock chances, float[] certain) implements Serializable {}

  /** Solves for all rows at once. The {@code fixed} columns are taken; that array may be empty. */
  public static Marginals of(RowBlock candidates, int[] fixed, int columns) {
    MatchingBp bp = MatchingBp.open(candidates);
    double[] bids = new double[bp.weights().length];
    double[] demand = new double[columns];
    for (int column : fixed) {
      if (column != Matching.NONE) {
        demand[column] = TAKEN;
      }
    }
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      bp.sweep(bids, demand);
    }
    return new Marginals(bp.close(bp.rivals(bids, demand)), prices(demand));
  }

  private static float[] prices(double[] demand) {
    float[] prices = new float[demand.length];
    for (int v = 0; v < prices.length; v++) {
      if (demand[v] >= TAKEN) {
        prices[v] = Float.POSITIVE_INFINITY;
      } else if (demand[v] > 0) {
        prices[v] = (float) Math.log(1 + demand[v]) / MatchingBp.INVERSE_TEMPERATURE;
      }
    }
    return prices;
  }
}
