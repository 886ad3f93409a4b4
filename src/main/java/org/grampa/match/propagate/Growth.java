package org.grampa.match.propagate;

import java.util.Locale;
import org.grampa.engine.Progress;
import org.grampa.graph.Graph;

/** When a propagation ends, going by its certainty after each round: the mean of Σⱼ Pᵢⱼ². */
public final class Growth {
  /** A run ends when this many rounds together add too little certainty. */
  private static final int PATIENCE = 4;

  /** Too little is this share for each unit of mean degree: sparse graphs are matched slowly. */
  private static final double PER_DEGREE = 0.0015;

  private static final double MOST = 0.03;

  /** With this share of the vertices certain there is nothing left to wait for. */
  private static final double COMPLETE = 0.998;

  private final double complete;
  private final double least;

  public Growth(Graph a, int matchable) {
    complete = COMPLETE * matchable / a.vertices();
    least = Math.min(MOST, PER_DEGREE * ((double) a.entries() / a.vertices()));
  }

  public boolean ended(double[] history) {
    int rounds = history.length;
    if (rounds > 0 && history[rounds - 1] >= complete) {
      return true;
    }
    // The first rounds lose certainty, as wrong anchors fade.
    return rounds >= 2 * PATIENCE
        && history[rounds - 1] <= history[rounds - 1 - PATIENCE] * (1 + least);
  }

  public static void report(Progress progress, double[] history) {
    int rounds = history.length;
    double certainty = history[rounds - 1];
    // Certainty grows geometrically, so rounds say more about the time left than it does.
    progress.advance(
        rounds / (rounds + 2 * PATIENCE * (1 - certainty)),
        String.format(Locale.ROOT, "round %d, %.1f%% sure", rounds, 100 * certainty));
  }
}
