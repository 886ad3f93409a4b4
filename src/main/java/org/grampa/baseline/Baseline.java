package org.grampa.baseline;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.pair.Matching;
import org.jspecify.annotations.Nullable;

/**
 * The methods that the paper compares GRAMPA with. They run on the driver, on undirected graphs,
 * and match every vertex of the smaller graph.
 */
public enum Baseline {
  UMEYAMA("umeyama"),
  TOP_EIGENVECTOR("top-eigenvector"),
  ISORANK("isorank"),
  EIGENALIGN("eigenalign"),
  LOWRANKALIGN("lowrankalign"),
  DEGREE_PROFILE("degree-profile"),
  QP("qp");

  /** An hour, at the billion operations a second that dense algebra reaches in plain Java. */
  private static final double MOST_OPERATIONS = 3.6e12;

  /** The rest of the heap is for the graphs' labels, the result and the collector. */
  private static final double HEAP_SHARE = 0.7;

  private static final String ALTERNATIVE = "Use --method auto or --method grampa";

  private final String word;

  Baseline(String word) {
    this.word = word;
  }

  /** The name that {@code --method} takes. */
  public String word() {
    return word;
  }

  public static Optional<Baseline> named(String word) {
    return Arrays.stream(values()).filter(baseline -> baseline.word.equals(word)).findFirst();
  }

  /**
   * Matches two graphs.
   *
   * @param prior similarities in A's blocks; only IsoRank takes them
   * @throws BadInputException before any work, if the graphs are too large or of the wrong kind
   */
  public Matching match(Job job, Graph a, Graph b, @Nullable Blocks<RowBlock> prior) {
    checkKind(a.shape(), prior != null);
    checkKind(b.shape(), prior != null);
    checkSize(a.shape(), b.shape(), prior != null, Runtime.getRuntime().maxMemory());
    job.stage(word);
    RowBlock similarities = prior == null ? null : RowBlock.join(prior.collect());
    return new Matching(
        matcher(similarities).match(new DensePair(a.collect(), b.collect(), job.progress())));
  }

  private BaselineMatcher matcher(@Nullable RowBlock prior) {
    return switch (this) {
      case UMEYAMA -> new Umeyama();
      case TOP_EIGENVECTOR -> new TopEigenvector();
      case ISORANK -> new IsoRank(prior);
      case EIGENALIGN -> new EigenAlign();
      case LOWRANKALIGN -> new LowRankAlign();
      case DEGREE_PROFILE -> new DegreeProfile();
      case QP -> new ConvexRelaxation();
    };
  }

  private void checkKind(Shape shape, boolean hasPrior) {
    if (shape.directed() || shape.bipartite()) {
      String kind = shape.directed() ? "directed" : "bipartite";
      throw refusal("does not support %s graphs. %s, or drop --%s.", kind, ALTERNATIVE, kind);
    }
    if (shape.weighted() && this == DEGREE_PROFILE) {
      throw refusal("does not support weighted graphs. %s, or drop --weighted.", ALTERNATIVE);
    }
    if (hasPrior && this != ISORANK) {
      throw refusal("can't use a prior. Use --method auto or --method isorank, or drop --prior.");
    }
  }

  void checkSize(Shape a, Shape b, boolean hasPrior, long heapBytes) {
    BaselineMatcher.Cost cost = hasPrior ? IsoRank.costWithPrior(a, b) : matcher(null).cost(a, b);
    // Each entry has a column and perhaps a weight, held in blocks and again in one piece.
    double bytes = Double.BYTES * cost.doubles() + 32.0 * (a.edges() + b.edges());
    String size = String.format(Locale.ROOT, "%,d by %,d vertices", a.vertices(), b.vertices());
    if (cost.operations() > MOST_OPERATIONS) {
      throw refusal(
          "is too slow for %s: it could take %,.0f hours and %,.1f GB of memory. %s.",
          size, Math.ceil(cost.operations() / MOST_OPERATIONS), bytes / 1e9, ALTERNATIVE);
    }
    if (bytes > HEAP_SHARE * heapBytes) {
      throw refusal(
          "needs %,.2f GB of memory for %s, and the driver has %,.2f GB."
              + " %s, or raise --driver-memory.",
          bytes / HEAP_SHARE / 1e9, size, heapBytes / 1e9, ALTERNATIVE);
    }
  }

  private BadInputException refusal(String format, Object... values) {
    return new BadInputException(
        "--method " + word + " " + String.format(Locale.ROOT, format, values));
  }
}
