package org.grampa.match.spread;

import java.io.Serializable;
import org.grampa.match.model.MatchProblem;

/**
 * What one round attends to. Each witness costs a list of B, so faint ones are left out where they
 * are not needed, or too many.
 *
 * @param leastBelief of a witness
 * @param hurried whether only the rows with two strong witnesses are scored
 */
record Focus(float leastBelief, boolean hurried) implements Serializable {
  /** The bars that a round may set for its witnesses. */
  static final float[] BARS = {0, 0.07f, 0.1f, 0.15f, 0.2f, 0.3f, BeliefRows.STRONG};

  /** Two strong witnesses have at least this belief together, and one can't. */
  static final float RIPE = 1.2f;

  /** A round may have this many witnesses for each entry of A, or for each byte of a task. */
  private static final double PER_ENTRY = 0.5;

  private static final double PER_TASK_BYTE = 0.125;

  /** A round with under this share of that is too cheap to hurry. */
  private static final double CHEAP = 0.05;

  /** Percolation runs by itself once the ripe rows are this many for each strong belief. */
  private static final double RIPE_PER_STRONG = 0.5;

  /**
   * Chooses from the counts of {@link OpenRows#count}.
   *
   * @param growing whether the last round added much certainty
   */
  static Focus of(MatchProblem problem, double[] counts, long strong, boolean growing) {
    double budget =
        Math.max(PER_ENTRY * problem.a().entries(), PER_TASK_BYTE * problem.job().taskBytes());
    if (growing && counts[0] > CHEAP * budget && counts[BARS.length] >= RIPE_PER_STRONG * strong) {
      return new Focus(BeliefRows.STRONG, true);
    }
    int bar = 0;
    while (bar + 1 < BARS.length && counts[bar] > budget) {
      bar++;
    }
    return new Focus(BARS[bar], false);
  }
}
