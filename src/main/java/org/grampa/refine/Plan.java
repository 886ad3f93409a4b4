package org.grampa.refine;

import java.io.Serializable;

/**
 * One run to make.
 *
 * @param name names its checkpoint
 * @param start the anchors, as a partner or NONE for each vertex of A
 * @param enough an agreement beyond which the run need not search for a higher one
 */
record Plan(String name, Trial trial, int[] start, int mostRounds, double enough)
    implements Serializable {
  /** Road and power networks, where a match spreads one hop a round, need about a hundred. */
  private static final int MOST_ROUNDS = 200;

  /** The share of A's edges that a perturbed run ignores. */
  private static final float IGNORED_EDGES = 0.03f;

  Plan(String name, Trial trial, int[] start, int mostRounds) {
    this(name, trial, start, mostRounds, Double.POSITIVE_INFINITY);
  }

  static Plan plain(Problem problem, String name, int[] start, long seed) {
    return new Plan(name, Trial.plain(seed, problem.fixed()), start, MOST_ROUNDS);
  }

  static Plan perturbed(Problem problem, String name, int[] start, long seed) {
    Trial trial = new Trial(seed, IGNORED_EDGES, problem.fixed(), new int[0]);
    return new Plan(name, trial, start, MOST_ROUNDS);
  }

  Plan within(int rounds, double agreement) {
    return new Plan(name, trial, start, rounds, agreement);
  }
}
