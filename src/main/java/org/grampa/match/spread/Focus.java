package org.grampa.match.spread;

import java.io.Serializable;
import java.util.Optional;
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

  /** A round that multiplies the certainty by this much is quick. */
  private static final double QUICK = 1.25;

  /** With this many ripe rows for each strong belief, a true matching could only grow quickly. */
  private static final double OVERRIPE = 3;

  /** The first rounds lose wrong anchors while they gain right pairs. */
  private static final int FEWEST_ROUNDS = 6;

  /**
   * Chooses from the counts of {@link OpenRows#count}. There is none if the beliefs are those of
   * wrong anchors, which would creep on for dozens of dear rounds.
   *
   * @param history the certainty after each round so far
   */
  static Optional<Focus> of(MatchProblem problem, double[] counts, long strong, double[] history) {
    double budget =
        Math.max(PER_ENTRY * problem.a().entries(), PER_TASK_BYTE * problem.job().taskBytes());
    boolean dear = counts[0] > CHEAP * budget;
    double ripe = counts[BARS.length];
    if (dear && isQuick(history, 1) && ripe >= RIPE_PER_STRONG * strong) {
      return Optional.of(new Focus(BeliefRows.STRONG, true));
    }
    if (dear
        && history.length >= FEWEST_ROUNDS
        && !isQuick(history, 2)
        && ripe >= OVERRIPE * strong) {
      return Optional.empty();
    }
    int bar = 0;
    while (bar + 1 < BARS.length && counts[bar] > budget) {
      bar++;
    }
    return Optional.of(new Focus(BARS[bar], false));
  }

  private static boolean isQuick(double[] history, int rounds) {
    int last = history.length - 1;
    return last >= rounds && history[last] > Math.pow(QUICK, rounds) * history[last - rounds];
  }
}
