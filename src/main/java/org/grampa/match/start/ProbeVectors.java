package org.grampa.match.start;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.grampa.engine.Blocks;
import org.grampa.engine.Iteration;
import org.grampa.graph.Routing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.Slices;
import org.grampa.linalg.Lanczos;
import org.grampa.linalg.Standardisation;
import org.grampa.linalg.SymmetricEigen;
import org.jspecify.annotations.Nullable;

/**
 * The {@link Lanczos} vectors of all probes at once, one probe a lane. Only the last two vectors
 * are whole; of the others, only the chosen vertices' rows are kept. A step is one job of two
 * stages, and costs one sparse product for all lanes.
 *
 * <p>There is no reorthogonalisation: a function of the matrix applied to the start vector stays
 * accurate without it (Druskin, Greenbaum and Knizhnerman, "Using nonorthogonal Lanczos vectors in
 * the computation of matrix functions", 1998). The reorthogonalised vectors of GRAMPA's solver, run
 * once for each probe, took 1.7 times as long on 100,000 vertices of degree 20, and they need many
 * more jobs.
 */
final class ProbeVectors implements Lanczos.Vectors, AutoCloseable {
  private static final int LANES = Probes.COUNT;

  /** A next vector shorter than this is rounding error: the probe's subspace is invariant. */
  private static final double BREAKDOWN = 1e-3;

  /**
   * How much work the recurrence does.
   *
   * @param steps the vectors of each lane
   * @param rounded whether products take {@link RoundedLanes}
   * @param stepsBetweenCuts Spark keeps the shuffle files of so many steps
   */
  record Plan(int steps, boolean rounded, int stepsBetweenCuts) implements Serializable {
    static final Plan FULL = new Plan(24, false, 8);

    /** A quarter of the traffic, for about as many right anchors. */
    static final Plan ROUNDED = new Plan(24, true, 4);

    /**
     * An eighth of the traffic. On a random graph it finds five sixths of the right anchors. Hubs
     * have eigenvalues of their own, which use up too many of these steps.
     */
    static final Plan BRIEF = new Plan(12, true, 4);
  }

  /**
   * What the recurrence leaves of one graph.
   *
   * @param ritzPairs by lane
   * @param bases at each step, the chosen rows of the unit vectors, with {@code planes} lanes each
   */
  record Bases(int planes, SymmetricEigen[] ritzPairs, float[][] bases) implements Serializable {}

  /** A block of the last two vectors, not normalised. */
  private record LastTwo(int firstRow, float[] previous, float[] current) implements Serializable {}

  /** What the driver needs of a block of a new vector, by column. */
  private record Digest(double[] squares, double[] sums, double[] dots, float[] chosen)
      implements Serializable {}

  private final ProbeOperator operator;
  private final Plan plan;
  private final int[] chosen;
  private final int width;
  private final Routing routing;
  private final Iteration<LastTwo> vectors;
  private final List<float[]> bases = new ArrayList<>();

  /** The sparse product with the current vectors, kept until the next ones have been computed. */
  private @Nullable Blocks<float[]> products;

  /** The current vectors' sums by column, and their chosen rows. */
  private double[] sums = {};

  private float[] chosenRows = {};

  /** By lane, uᵀWu for the current vector u. */
  private double[] dots = {};

  /** By lane, the factors that normalise the last two vectors. */
  private double[] scales = new double[LANES];

  private double[] previousScales = new double[LANES];

  private ProbeVectors(ProbeOperator operator, Probes probes, int[] chosen, Plan plan) {
    this.operator = operator;
    this.chosen = chosen;
    this.plan = plan;
    width = operator.planes() * LANES;
    routing = new Routing(operator.matrix());
    vectors = new Iteration<>(start(operator, probes, width).keep());
  }

  /** Takes the plan's steps from every probe; {@code chosen} must ascend. */
  static Bases run(ProbeOperator operator, Probes probes, int[] chosen, Plan plan) {
    try (ProbeVectors vectors = new ProbeVectors(operator, probes, chosen, plan)) {
      Lanczos lanczos = new Lanczos(vectors, LANES);
      while (lanczos.steps() < plan.steps) {
        lanczos.step();
      }
      SymmetricEigen[] ritzPairs = new SymmetricEigen[LANES];
      Arrays.setAll(ritzPairs, lanczos::ritzPairs);
      return new Bases(operator.planes(), ritzPairs, vectors.bases.toArray(float[][]::new));
    }
  }

  @Override
  public double[] residualLengths() {
    int columns = width;
    int[] rows = chosen;
    Blocks<LastTwo> state = vectors.state();
    Blocks<float[]> spent = products;
    // The product needs no normalised vector, so one job finds both β and α.
    products =
        ProbeOperator.multiply(routing, state.map((i, v) -> v.current), columns, plan.rounded)
            .keep();
    List<Digest> digests = state.zip(products, (i, v, w) -> digest(v, w, columns, rows)).collect();
    vectors.releaseSpent();
    release(spent);
    products.dropShuffles();
    dots = fold(digests.stream().map(Digest::dots).toList(), LANES);
    sums = fold(digests.stream().map(Digest::sums).toList(), width);
    chosenRows = Slices.join(digests.stream().map(Digest::chosen).toList());
    double[] squares = fold(digests.stream().map(Digest::squares).toList(), LANES);
    return Arrays.stream(squares).map(Math::sqrt).toArray();
  }

  @Override
  public boolean negligible(double length, double norm) {
    return length <= BREAKDOWN;
  }

  @Override
  public double[] extend(double[] betas) {
    previousScales = scales;
    scales = Arrays.stream(betas).map(beta -> beta == 0 ? 0 : 1 / beta).toArray();
    for (int at = 0; at < chosenRows.length; at++) {
      chosenRows[at] *= (float) scales[at % LANES];
    }
    bases.add(chosenRows);
    double[] alphas = new double[LANES];
    Arrays.setAll(alphas, lane -> alpha(lane, dots[lane]));
    return alphas;
  }

  /** A lane's qᵀAq, from uᵀWu for its unnormalised vector u. Each plane is a group of rows. */
  private double alpha(int lane, double dot) {
    double[] byPlane = new double[Standardisation.GROUPS];
    for (int plane = 0; plane < operator.planes(); plane++) {
      byPlane[plane] = scales[lane] * sums[plane * LANES + lane];
    }
    return operator.form().quadraticForm(dot * scales[lane] * scales[lane], byPlane);
  }

  @Override
  public double[] subtract(double[] alphas, double[] betas) {
    if (bases.size() == plan.steps) {
      return alphas;
    }
    Standardisation form = operator.form();
    // next = c₀·Wu + c₁·u + c₂·previous + c₃, for u = current and each column's own c.
    float[][] c = new float[4][width];
    for (int column = 0; column < width; column++) {
      int lane = column % LANES;
      c[0][column] = (float) (scales[lane] * form.scale());
      c[1][column] = (float) (scales[lane] * (form.diagonal() - alphas[lane]));
      c[2][column] = (float) (-betas[lane] * previousScales[lane]);
      c[3][column] = (float) -form.shift(scales[lane] * sums[column]);
    }
    vectors.advance(
        vectors.state().zip(Objects.requireNonNull(products), (i, v, w) -> combine(v, w, c)),
        bases.size() % plan.stepsBetweenCuts == 0 && bases.size() < plan.steps - 2);
    return alphas;
  }

  private static void release(@Nullable Blocks<float[]> blocks) {
    if (blocks != null) {
      blocks.release();
    }
  }

  @Override
  public void close() {
    release(products);
    vectors.close();
    routing.close();
  }

  private static Blocks<LastTwo> start(ProbeOperator operator, Probes probes, int width) {
    double[] means = operator.means();
    Shape shape = operator.matrix().shape();
    return operator.matrix().rows().map((i, rows) -> start(rows, shape, probes, means, width));
  }

  private static LastTwo start(
      RowBlock rows, Shape shape, Probes probes, double[] means, int width) {
    float[] values = new float[rows.rows() * width];
    for (int r = 0; r < rows.rows(); r++) {
      float strength = ProbeOperator.strength(rows, r);
      int vertex = rows.firstRow() + r;
      probes.evaluate(strength, means[shape.side(vertex)], shape, vertex, values, r * width);
    }
    return new LastTwo(rows.firstRow(), values, values);
  }

  private static Digest digest(LastTwo vectors, float[] product, int width, int[] chosen) {
    float[] values = vectors.current;
    double[] squares = new double[width];
    double[] sums = new double[width];
    double[] dots = new double[width];
    for (int at = 0; at < values.length; at += width) {
      for (int column = 0; column < width; column++) {
        float value = values[at + column];
        squares[column] += value * value;
        sums[column] += value;
        dots[column] += value * product[at + column];
      }
    }
    int[] own =
        Arrays.stream(chosen)
            .map(vertex -> vertex - vectors.firstRow)
            .filter(r -> r >= 0 && r < values.length / width)
            .toArray();
    return new Digest(squares, sums, dots, Slices.rows(values, width, own));
  }

  private static LastTwo combine(LastTwo vectors, float[] product, float[][] c) {
    int width = c[0].length;
    float[] next = new float[product.length];
    for (int row = 0; row < next.length; row += width) {
      for (int column = 0, at = row; column < width; column++, at++) {
        next[at] =
            c[0][column] * product[at]
                + c[1][column] * vectors.current[at]
                + c[2][column] * vectors.previous[at]
                + c[3][column];
      }
    }
    return new LastTwo(vectors.firstRow, vectors.current, next);
  }

  /** Adds the blocks' values, in order, wrapping their columns into a width. */
  private static double[] fold(List<double[]> parts, int width) {
    double[] total = new double[width];
    for (double[] part : parts) {
      for (int column = 0; column < part.length; column++) {
        total[column % width] += part[column];
      }
    }
    return total;
  }
}
