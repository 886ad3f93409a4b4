package org.grampa.match.assess;

import org.grampa.graph.Graph;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.run.Run;
import org.jspecify.annotations.Nullable;

/**
 * The agreement that unrelated graphs reach: by a {@link Decoy}, or by a bound where that is
 * enough.
 */
final class ChanceAgreement {
  /** No search beats the bound on random graphs; the rest of this factor allows for clustering. */
  private static final double FAR_BEYOND = 1.3;

  /** Graphs that agree this much with no search at all count as dense. */
  private static final double DENSE = 0.02;

  private ChanceAgreement() {}

  /**
   * The bound spares a decoy when the matching is certain and far beyond it. Weights and dense
   * communities agree by chance in ways that the bound knows nothing of.
   */
  static boolean needsDecoy(
      MatchProblem problem, int[] partners, double agreement, boolean certain) {
    return !certain
        || !farBeyond(problem, partners, agreement)
        || problem.a().shape().weighted()
        || chanceMean(problem.a(), problem.b(), partners) > DENSE;
  }

  /** On a dense pair, no search at all can beat a decoy that stalled. */
  static double of(MatchProblem problem, int[] partners, @Nullable Run decoy) {
    return decoy == null
        ? chanceBound(problem.a(), problem.b(), partners)
        : Math.max(decoy.agreement(), chanceMean(problem.a(), problem.b(), partners));
  }

  /** Whether an agreement is out of reach of any search on random graphs. */
  static boolean farBeyond(MatchProblem problem, int[] partners, double agreement) {
    return agreement >= FAR_BEYOND * chanceBound(problem.a(), problem.b(), partners);
  }

  /** The agreement expected of random graphs with these degrees, paired as they are here. */
  static double chanceMean(Graph a, Graph b, int[] partners) {
    boolean bipartite = a.shape().bipartite();
    // No vertex has two edges to another, which caps what hubs contribute among themselves.
    double capA = bipartite ? a.entries() : Math.sqrt((double) a.entries());
    double capB = bipartite ? b.entries() : Math.sqrt((double) b.entries());
    double[] products = new double[2];
    int[] inA = a.collectDegrees();
    int[] inB = b.collectDegrees();
    for (int i = 0; i < partners.length; i++) {
      if (partners[i] != Matching.NONE) {
        products[a.shape().side(i)] += Math.min(inA[i], capA) * Math.min(inB[partners[i]], capB);
      }
    }
    double ends = bipartite ? 8 * products[0] * products[1] : products[0] * products[0];
    double common = ends / Math.max(1, a.entries()) / Math.max(1, b.entries());
    double share = Math.min(1, common / Math.max(1, Math.min(a.entries(), b.entries())));
    return a.shape().weighted() ? share / 2 : share;
  }

  /**
   * The most that any search could reach on such random graphs: the agreement at which the Poisson
   * tail of the common edges outweighs the number of matchings.
   */
  private static double chanceBound(Graph a, Graph b, int[] partners) {
    double edges = Math.max(1, Math.min(a.entries(), b.entries()) / 2.0);
    double mean = Math.max(1, chanceMean(a, b, partners) * edges);
    double matchings =
        Math.min(a.vertices(), b.vertices()) * Math.log(Math.max(a.vertices(), b.vertices()));
    double low = mean;
    double high = Math.max(mean, edges);
    while (high - low > 1) {
      double common = (low + high) / 2;
      if (common * Math.log(common / mean) - common + mean < matchings) {
        low = common;
      } else {
        high = common;
      }
    }
    return Math.min(1, high / edges);
  }
}
