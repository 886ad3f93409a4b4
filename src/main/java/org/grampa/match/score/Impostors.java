package org.grampa.match.score;

import java.io.Serializable;
import java.util.List;
import org.grampa.linalg.FastMath;

/**
 * Turns scores into log odds where no edges can check them. A score assumes that its parts are
 * independent, so look-alikes reach far higher ones than it allows for. A vertex's runners-up show
 * how high: the top scores of its impostors are a Poisson process whose density falls exponentially
 * (Hill's estimator of a tail). A partner's score is Gaussian. EM fits both to a sample of rows,
 * and with them the share that have a partner.
 *
 * <p>The significance is the root of twice the log-likelihood ratio against no partners at all. It
 * grows with the number of vertices that are found, so a single target must stand out by far. No
 * pair counts for more there than its score: where a few coarse columns are all there is, the
 * impostors' scores come in lumps, which the Gaussian would take for partners.
 *
 * @param present the share of the vertices that have a partner
 * @param scale the rise of a score over which impostors become e times rarer
 * @param mean that of the partners' scores, as is the deviation
 * @param significance how far the rows speak for any partners at all, in standard deviations
 */
public record Impostors(float present, float scale, float mean, float deviation, float significance)
    implements Serializable {
  /** A row shows so many of its highest scores. */
  public static final int TOP = 5;

  /** Before any fit. */
  public static final Impostors USUAL = new Impostors(0.5f, 2, 0, 10, 0);

  private static final int STEPS = 20;

  /** The usual figures count as so many rows. */
  private static final double PRIOR_ROWS = 1;

  private static final double MOST_PRESENT = 0.99;

  /** A tail is never quite exponential, so each partner must gain this many nats to count. */
  private static final double ALLOWANCE = 0.5;

  private static final float LOG_ROOT_TWO_PI = 0.919f;

  public static Impostors of(float[] stored) {
    return new Impostors(stored[0], stored[1], stored[2], stored[3], stored[4]);
  }

  public float[] store() {
    return new float[] {present, scale, mean, deviation, significance};
  }

  /**
   * The log odds of a pair against none, but for the share that have a partner.
   *
   * @param score its log-likelihood ratio, less the logarithm of the number of columns
   * @param top the row's highest scores, descending
   */
  public float logRatio(float score, float[] top) {
    return logRatio(score, top, Math.min(score, mean));
  }

  private float logRatio(float score, float[] top, float amongPartners) {
    if (top.length < 3) {
      return score;
    }
    float z = (amongPartners - mean) / deviation;
    float ofPartners = -z * z / 2 - LOG_ROOT_TWO_PI - FastMath.log(deviation);
    float ofImpostors =
        FastMath.log((top.length - 1) / scale) - (score - top[top.length - 1]) / scale;
    return ofPartners - ofImpostors;
  }

  /**
   * The log odds that each of so many rows has a given one of so many columns, times the columns.
   */
  public float prior(int rows, int columns) {
    float share = Math.min(present, (float) MOST_PRESENT * columns / rows);
    return FastMath.log(share / (1 - share) * columns / (columns - share * rows));
  }

  /**
   * A row's highest scores.
   *
   * @param prices for each, 1 plus the other rows' bids for its column
   */
  public record Row(float[] top, float[] prices) implements Serializable {}

  /**
   * The fit to a sample of so many rows. The significance comes from the scores alone. The rest
   * also allows for columns that other rows take, since those are no rivals.
   */
  public Impostors fit(List<Row> sample, int rows, int columns) {
    double[] best = sample.stream().mapToDouble(row -> row.top[0]).sorted().toArray();
    Impostors fit =
        new Impostors(0.5f, USUAL.scale, (float) best[3 * best.length / 4], USUAL.deviation, 0);
    for (int step = 0; step < STEPS; step++) {
      fit = fit.step(sample, fit.present / (1 - fit.present), false);
    }
    float shown = fit.significance;
    // The prices were made under this fit's prior, so that stays, and the share moves one step a
    // round.
    double prior = FastMath.exp(prior(rows, columns));
    for (int step = 0; step < STEPS; step++) {
      fit = fit.step(sample, prior, true);
    }
    return new Impostors(fit.present, fit.scale, fit.mean, fit.deviation, shown);
  }

  public Impostors noMoreSignificantThan(Impostors other) {
    return new Impostors(
        present, scale, mean, deviation, Math.min(significance, other.significance));
  }

  private Impostors step(List<Row> rows, double prior, boolean priced) {
    double partners = 0;
    double sum = 0;
    double squares = 0;
    double excess = PRIOR_ROWS * USUAL.scale;
    double impostors = PRIOR_ROWS;
    double gain = 0;
    double[] odds = new double[TOP];
    for (Row row : rows) {
      float[] top = row.top;
      double total = 1;
      for (int k = 0; k < top.length; k++) {
        float ratio = logRatio(top[k], top, top[k]);
        odds[k] =
            prior
                * (priced
                    ? FastMath.exp(ratio) / row.prices[k]
                    : FastMath.exp(Math.min(ratio, top[k])));
        total += odds[k];
      }
      gain += StrictMath.log(total * (1 - present));
      for (int k = 0; k < top.length; k++) {
        double p = odds[k] / total;
        partners += p;
        sum += p * top[k];
        squares += p * (top[k] - mean) * (top[k] - mean);
        boolean inTail = top.length >= 3 && k + 1 < top.length;
        excess += inTail ? (1 - p) * (top[k] - top[top.length - 1]) : 0;
        impostors += inTail ? 1 - p : 0;
      }
    }
    return new Impostors(
        (float) Math.min(MOST_PRESENT, (partners + PRIOR_ROWS / 2) / (rows.size() + PRIOR_ROWS)),
        (float) Math.max(1, excess / impostors),
        (float) ((sum + PRIOR_ROWS * mean) / (partners + PRIOR_ROWS)),
        (float)
            Math.sqrt(
                (squares + PRIOR_ROWS * USUAL.deviation * USUAL.deviation)
                    / (partners + PRIOR_ROWS)),
        (float) Math.sqrt(2 * Math.max(0, gain - ALLOWANCE * partners)));
  }
}
