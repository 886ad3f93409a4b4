package org.grampa.match.propagate;

import java.util.Arrays;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.model.RunSettings;

/**
 * Grows a matching from a few believed pairs: score, normalise, blend, until it stops growing. This
 * is percolation graph matching (Narayanan and Shmatikov; Yartseva and Grossglauser) with soft
 * beliefs, which lets it drop wrong pairs. A round costs Σ dₖ·dₗ over the believed pairs (k, l),
 * with hubs capped.
 */
public final class Propagation {
  /** The share of the old beliefs that a round keeps; without it, neighbours oscillate. */
  public static final float DAMPING = 0.5f;

  /** Weaker beliefs cost as much to propagate as strong ones, and say next to nothing. */
  public static final float LEAST_BELIEF = 0.05f;

  /** An anchor is believed, but can be outvoted. */
  private static final float ANCHOR_BELIEF = 0.7f;

  /** A certain pair that was already believed this much is settled. */
  private static final float SETTLING_BELIEF = 0.7f;

  /** A certain pair with this score, about three common neighbours, is settled at once. */
  private static final float SETTLING_SCORE = 30;

  /** The beliefs after some rounds, and the certainty after each of them. */
  public record State(RowBlock chances, double[] convergence) {}

  private Propagation() {}

  /** Runs on a pair that one JVM holds, from anchors given as a partner or NONE for each row. */
  public static State run(
      CandidateGenerator generator, RunSettings settings, int[] anchors, int mostRounds) {
    LocalProblem problem = generator.problem();
    int columns = problem.b().vertices();
    Growth growth = new Growth(problem.a(), problem.whole().matchable());
    Beliefs beliefs = Beliefs.of(start(0, anchors, settings.fixed()), columns);
    double[] history = {};
    while (history.length < mostRounds && !growth.ended(history)) {
      int number = history.length;
      RowBlock scores =
          RowBlock.join(generator.candidates(number, settings, beliefs, Cutoff.USUAL).collect());
      beliefs = blend(beliefs.pairs(), Marginals.of(scores, settings.fixed(), columns), settings);
      history = Arrays.copyOf(history, number + 1);
      history[number] = certainty(beliefs.pairs());
    }
    return new State(beliefs.pairs(), history);
  }

  /** The first beliefs of some rows. {@code fixed} may be empty. */
  public static RowBlock start(int firstRow, int[] anchors, int[] fixed) {
    RowsBuilder pairs = new RowsBuilder(firstRow, anchors.length);
    for (int r = 0; r < anchors.length; r++) {
      if (fixed.length > 0 && fixed[r] != Matching.NONE) {
        pairs.add(fixed[r], 1);
      } else if (anchors[r] != Matching.NONE) {
        pairs.add(anchors[r], ANCHOR_BELIEF);
      }
      pairs.endRow();
    }
    return pairs.build();
  }

  /** Whether a row's one certain pair, which has this score, is settled. */
  public static boolean settles(float score, RowBlock old, int r, int column) {
    int before = old.find(r, column);
    return score >= SETTLING_SCORE || (before >= 0 && old.value(before) >= SETTLING_BELIEF);
  }

  private static Beliefs blend(RowBlock old, Marginals marginals, RunSettings settings) {
    RowBlock chances = marginals.rows().chances();
    float[] settled = marginals.rows().certain();
    RowsBuilder blended = new RowsBuilder(0, chances.rows());
    for (int v = 0; v < chances.rows(); v++) {
      if (settings.fixes(v)) {
        blended.add(settings.fixed()[v], 1);
      } else if (!Float.isNaN(settled[v])
          && settles(settled[v], old, v, chances.columns()[chances.offsets()[v]])) {
        blended.add(chances.columns()[chances.offsets()[v]], 1);
      } else {
        settled[v] = Float.NaN;
        blended.addRow(old, v, DAMPING);
        blended.addRow(chances, v, 1 - DAMPING);
      }
      blended.endRow(LEAST_BELIEF);
    }
    return new Beliefs(blended.build(), marginals.prices(), settled);
  }

  private static double certainty(RowBlock pairs) {
    double sum = 0;
    for (int e = 0; e < pairs.columns().length; e++) {
      sum += pairs.value(e) * pairs.value(e);
    }
    return sum / pairs.rows();
  }
}
