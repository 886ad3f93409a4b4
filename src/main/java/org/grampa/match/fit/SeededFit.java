package org.grampa.match.fit;

import org.grampa.engine.Job;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;
import org.grampa.match.evidence.Features;

/**
 * Learns the score from the user's seeds. Beside the two chains of the {@link CrossFit}, a third
 * has all the seeds, and gives most of the result.
 */
public final class SeededFit {
  private static final int TRUSTING_ROUNDS = 2;
  private static final int FEWEST_ROUNDS = 8;
  private static final int MOST_ROUNDS = 12;

  /** The rounds end when one adds less than this share of certainty. */
  private static final double LEAST_GROWTH = 0.02;

  /** The third chain's share of the result. The others doubt what only it believes. */
  private static final float FULL_SHARE = 0.7f;

  private SeededFit() {}

  public static Fit of(Job job, Features features, int[] seeds) {
    return Fit.saved(
        job.checkpoints(), "fit-seeds", features.width(), () -> make(job, features, seeds));
  }

  private static Fit make(Job job, Features features, int[] seeds) {
    CrossFit halves =
        new CrossFit(
            job.threads(),
            features,
            seeds,
            CrossFit.Known.SEEDS,
            v -> false,
            v -> true,
            job.seed());
    Chain full = new Chain(job.threads(), features, seeds, job.seed());
    float[] weights = features.usualWeights();
    SeedDoubts doubts = new SeedDoubts(seeds.length, features.b().vertices());
    boolean growing = true;
    for (int round = 1; round <= MOST_ROUNDS && (growing || round <= FEWEST_ROUNDS); round++) {
      double before = full.certainty();
      // The first rounds have not reached most seeds, and can't judge them.
      weights = halves.round(weights, 0, round > TRUSTING_ROUNDS ? doubts : null);
      full.advance(weights, doubts);
      doubts.endRound();
      growing = full.certainty() > (1 + LEAST_GROWTH) * before;
      job.progress().advance((double) round / MOST_ROUNDS, "round " + round);
    }
    double absence = halves.absence();
    weights = halves.round(weights, absence, doubts);
    full.advance(weights, doubts);
    RowsBuilder rows = new RowsBuilder(0, seeds.length);
    for (int v = 0; v < seeds.length; v++) {
      if (seeds[v] == Matching.NONE) {
        full.addTo(rows, v, FULL_SHARE);
        halves.addTo(rows, v, 1 - FULL_SHARE);
      } else {
        rows.add(seeds[v], doubts.reliability()[v]);
      }
      rows.endRow();
    }
    return new Fit(rows.build(), weights, absence, halves.heldOutAccuracy());
  }
}
