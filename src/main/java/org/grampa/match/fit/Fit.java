package org.grampa.match.fit;

import java.util.function.Supplier;
import org.grampa.engine.Checkpoints;
import org.grampa.engine.Snapshot;
import org.grampa.graph.RowBlock;
import org.grampa.match.propagate.Beliefs;

/**
 * The outcome of a propagation under a fitted score.
 *
 * @param chances for each vertex of A, the probability of each of its candidates
 * @param absence the estimated odds that a vertex of A has no partner that can be found
 * @param heldOutAccuracy the share of the seeds that were found while hidden, or NaN
 */
public record Fit(RowBlock chances, float[] weights, double absence, double heldOutAccuracy) {
  /** The probability of a seed. */
  public float reliability(int vertex, int partner) {
    int entry = chances.find(vertex, partner);
    return entry < 0 ? 0 : chances.value(entry);
  }

  /** The fit that a checkpoint holds, or else a new one, which is then saved. */
  static Fit saved(Checkpoints checkpoints, String name, int width, Supplier<Fit> maker) {
    Fit fit =
        checkpoints
            .load(name)
            .map(Fit::of)
            .filter(saved -> saved.weights.length == width)
            .orElse(null);
    if (fit == null) {
      fit = maker.get();
      if (checkpoints.enabled()) {
        checkpoints.save(
            name,
            Beliefs.store(fit.chances)
                .with("weights", fit.weights)
                .with("estimates", new double[] {fit.absence, fit.heldOutAccuracy}));
      }
    }
    return fit;
  }

  private static Fit of(Snapshot saved) {
    double[] estimates = saved.get("estimates", double[].class);
    return new Fit(
        Beliefs.restore(saved, 0), saved.get("weights", float[].class), estimates[0], estimates[1]);
  }
}
