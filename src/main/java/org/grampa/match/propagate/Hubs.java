package org.grampa.match.propagate;

/**
 * Which witnesses are hubs. The work of a round is Σ dₖ·dₗ over the believed pairs (k, l), which
 * they would make quadratic. So a hub only adds to the columns that something else proposed, and
 * itself proposes a window of its neighbours.
 */
public final class Hubs {
  /** A list is a hub's when it is longer than this many times the row's degree, within bounds. */
  private static final int FACTOR = 16;

  private static final int SHORTEST = 64;
  private static final int LONGEST_OTHER = 2048;

  private Hubs() {}

  /** The longest list that a row of this degree reads in full. */
  public static int longestList(int degree) {
    return (int) Math.min(LONGEST_OTHER, SHORTEST + (long) FACTOR * degree);
  }

  /** How far the degrees in a window may lie from the row's: mostly not at all. */
  public static float slack(long draw) {
    return (draw & 3) == 0 ? 1.5f : 0.5f;
  }
}
