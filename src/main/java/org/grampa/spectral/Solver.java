package org.grampa.spectral;

import java.util.List;
import java.util.Map;
import org.grampa.assign.Similarity;
import org.grampa.engine.Job;
import org.grampa.spectral.SpectralResult.Residual;

/**
 * Finds the X that minimises ½‖AX − XB‖² + ½η²‖X‖² − 1ᵀX1, or the first two terms under X1 = 1.
 * What does not depend on η is done once.
 */
interface Solver extends AutoCloseable {
  /** The relative error in X that is aimed for; the matching no longer changes much below it. */
  double USUAL_TOLERANCE = 1e-4;

  /**
   * An X, which the caller closes.
   *
   * @param settings what the solver derived from the input
   */
  record Solution(Similarity x, Map<String, Object> settings, List<Residual> residuals) {}

  static Solver open(Job job, Operator a, Operator b, SpectralOptions options) {
    return switch (options.solver()) {
      case KRYLOV -> new KrylovSolver(job, a, b, options);
      case GD -> new DescentSolver(job, a, b, options);
      case EIGEN -> new EigenSolver(job.checkpoints(), a, b, options.rowConstraint());
    };
  }

  static double tolerance(SpectralOptions options) {
    Double given = options.tolerance();
    return given == null ? USUAL_TOLERANCE : given;
  }

  Solution solve(double eta);

  @Override
  void close();
}
