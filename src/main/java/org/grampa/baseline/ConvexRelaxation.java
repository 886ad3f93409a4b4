package org.grampa.baseline;

import java.util.Arrays;
import java.util.Locale;
import org.apache.commons.math3.util.MathArrays;
import org.grampa.graph.Shape;
import org.grampa.graph.pair.Matching;

/**
 * The doubly stochastic X that minimises ‖AX − XB‖², by ADMM (Boyd et al., "Distributed
 * optimization and statistical learning via the alternating direction method of multipliers",
 * 2011).
 *
 * <p>X carries the objective and the row sums, for which the graphs' eigenvectors give a closed
 * form. Its copy Z carries the column sums and the signs, a projection of each column on the
 * simplex. A step takes four dense products, in O(n³) time. Isolated vertices fill up the smaller
 * graph.
 */
final class ConvexRelaxation implements BaselineMatcher {
  /** On the residuals, relative to ‖Z‖. A tenth of it left the accuracy as it was at n = 200. */
  private static final double TOLERANCE = 1e-3;

  private static final int MOST_STEPS = 1000;

  /** Boyd et al. recommend over-relaxing by 1.5 to 1.8. */
  private static final double RELAXATION = 1.7;

  /** The penalty is doubled or halved when one residual is this many times the other. */
  private static final double IMBALANCE = 2;

  private final double tolerance;

  ConvexRelaxation() {
    this(TOLERANCE);
  }

  ConvexRelaxation(double tolerance) {
    this.tolerance = tolerance;
  }

  @Override
  public Cost cost(Shape a, Shape b) {
    double n = Math.max(a.vertices(), b.vertices());
    // Products run several times faster than the eigensolver that sets the unit.
    return new Cost(12 * n * n, MOST_STEPS * n * n * n);
  }

  @Override
  public int[] match(DensePair problem) {
    int[] partners = Arrays.copyOf(solve(problem).assign(), problem.a().vertices());
    int real = problem.b().vertices();
    return Arrays.stream(partners).map(v -> v < real ? v : Matching.NONE).toArray();
  }

  Matrix solve(DensePair problem) {
    int n = Math.max(problem.a().vertices(), problem.b().vertices());
    RowSumStep proximal =
        new RowSumStep(DenseSpectrum.of(problem.a(), n), DenseSpectrum.of(problem.b(), n));
    double[] z = new double[n * n];
    Arrays.fill(z, 1.0 / n);
    double[] dual = new double[n * n];
    double[] work = new double[n * n];
    double scale = proximal.scale();
    double penalty = scale;
    for (int step = 1; step <= MOST_STEPS; step++) {
      double[] before = z;
      Arrays.setAll(work, i -> before[i] - dual[i]);
      double[] x = proximal.apply(new Matrix(n, n, work), penalty).values();
      Arrays.setAll(work, i -> RELAXATION * x[i] + (1 - RELAXATION) * before[i] + dual[i]);
      double[] after = projectColumns(new Matrix(n, n, work)).values();
      Arrays.setAll(dual, i -> work[i] - after[i]);
      z = after;
      double size = Math.sqrt(Arrays.stream(z).map(value -> value * value).sum());
      double primal = MathArrays.distance(x, z) / size;
      double change = penalty / scale * MathArrays.distance(before, z) / size;
      if (Math.max(primal, change) < tolerance) {
        return new Matrix(n, n, z);
      }
      double factor = primal > IMBALANCE * change ? 2 : change > IMBALANCE * primal ? 0.5 : 1;
      penalty *= factor;
      Arrays.setAll(dual, i -> dual[i] / factor);
      String detail = String.format(Locale.ROOT, "step %d, residual %.1e", step, primal);
      problem.progress().advance(step / (double) MOST_STEPS, detail);
    }
    problem.progress().warn("qp had not converged after " + MOST_STEPS + " steps.");
    return new Matrix(n, n, z);
  }

  /** Moves each column to the nearest point of the simplex, by Michelot's method (1986). */
  private static Matrix projectColumns(Matrix matrix) {
    Matrix columns = matrix.transposed();
    double[] values = columns.values();
    int n = columns.columns();
    for (int start = 0; start < values.length; start += n) {
      double threshold = Double.NEGATIVE_INFINITY;
      int support = n + 1;
      while (true) {
        double sum = 0;
        int count = 0;
        for (int i = start; i < start + n; i++) {
          sum += values[i] > threshold ? values[i] : 0;
          count += values[i] > threshold ? 1 : 0;
        }
        if (count >= support) {
          break;
        }
        support = count;
        threshold = (sum - 1) / count;
      }
      for (int i = start; i < start + n; i++) {
        values[i] = Math.max(0, values[i] - threshold);
      }
    }
    return columns.transposed();
  }

  /** Minimises ‖AX − XB‖² + ρ‖X − T‖² under X1 = 1, where both terms are diagonal: in UᵀXV. */
  private static final class RowSumStep {
    private final DenseSpectrum a;
    private final DenseSpectrum b;
    private final Matrix u;
    private final Matrix v;
    private final double[] onesInA;
    private final double[] onesInB;

    RowSumStep(DenseSpectrum a, DenseSpectrum b) {
      this.a = a;
      this.b = b;
      this.u = a.vectors().transposed();
      this.v = b.vectors().transposed();
      this.onesInA = a.vectors().rowSums();
      this.onesInB = b.vectors().rowSums();
    }

    /** The size of a typical (λ − μ)², which the penalty is measured against. */
    double scale() {
      double meanSquare = Arrays.stream(a.values()).map(x -> x * x).average().orElse(0);
      return meanSquare > 0 ? meanSquare : 1;
    }

    Matrix apply(Matrix target, double penalty) {
      Matrix y = a.vectors().times(target).times(v);
      int n = y.rows();
      double[] values = y.values();
      double[] shrink = new double[n];
      for (int i = 0; i < n; i++) {
        double reached = 0;
        double leverage = 0;
        for (int j = 0; j < n; j++) {
          double gap = a.values()[i] - b.values()[j];
          shrink[j] = penalty / (gap * gap + penalty);
          reached += shrink[j] * values[i * n + j] * onesInB[j];
          leverage += shrink[j] * onesInB[j] * onesInB[j];
        }
        double multiplier = (onesInA[i] - reached) / leverage;
        for (int j = 0; j < n; j++) {
          values[i * n + j] = shrink[j] * (values[i * n + j] + multiplier * onesInB[j]);
        }
      }
      return u.times(y).times(b.vectors());
    }
  }
}
