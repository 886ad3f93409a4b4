package org.grampa.match.model;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.EdgeLookup;
import org.grampa.graph.Graph;
import org.grampa.graph.Shape;

/**
 * The log-likelihood ratio that vertex i of A is vertex j of B, given beliefs P, when both graphs
 * are samples of one parent (Pedarsani and Grossglauser's model):
 *
 * <pre>
 * S = rewards·APB + prior − missesOfA(AP1) − missesOfB(BPᵀ1) + absences(1ᵀP1) − degreeGap + presence
 * </pre>
 *
 * Each term is a method here. The propagation sums them over beliefs, and the Metropolis walk sums
 * their changes over a move.
 *
 * @param surprise the log odds against two given vertices being neighbours by chance
 * @param missA the cost of an edge of A that B lacks: −log of the probability of that
 * @param absence what it is worth that neither graph has an edge; it matters in dense graphs only
 * @param degreeRatios by side, B's degrees over A's
 * @param presence what having any partner is worth, which grows with the share that have one
 */
public record Score(
    float surprise,
    float missA,
    float missB,
    float absence,
    float degreeCost,
    float[] degreeRatios,
    int leftOfB,
    float presence)
    implements Serializable {
  /** About a fifth of the edges missing on each side. Beliefs grow best with this left fixed. */
  private static final float USUAL_MISS = 1.5f;

  private static final float USUAL_DEGREE_COST = 3;

  /** Caps on the estimates: a matching is chosen to agree, so it understates the noise. */
  private static final float MOST_MISS = 5;

  private static final float MOST_DEGREE_COST = 10;

  private static final float MOST_PRESENCE = 10;

  /** Of the Gaussian cost of unlike degrees; the rest is already in the cost of missing edges. */
  private static final double DEGREE_SHARE = 0.5;

  /** The log odds of being matched are no evidence, so they must outlast the walk's tempering. */
  private static final double PRESENCE_FACTOR = 2;

  /** Absent edges count in full from this density on; below, degrees say the same and better. */
  private static final double DENSE = 0.25;

  /** Near a complete graph the worth of an absent edge would swamp everything else. */
  private static final double DENSEST = 0.8;

  public static Score initial(Graph a, Graph b) {
    double density = Math.sqrt(density(a) * density(b));
    double p = Math.min(DENSEST, density);
    double exact = Math.log((1 - Math.exp(-USUAL_MISS) * p) / (1 - p));
    float absence = (float) (exact * Math.pow(Math.min(1, density / DENSE), 2));
    float[] ratios = {meanDegree(b, 0) / meanDegree(a, 0), meanDegree(b, 1) / meanDegree(a, 1)};
    return new Score(
        (float) -Math.log(density),
        USUAL_MISS + absence,
        USUAL_MISS + absence,
        absence,
        USUAL_DEGREE_COST,
        ratios,
        b.shape().leftVertices(),
        0);
  }

  private static float meanDegree(Graph graph, int side) {
    Shape shape = graph.shape();
    int vertices = side == 0 ? shape.leftVertices() : shape.vertices() - shape.leftVertices();
    return (graph.entries() + 1f) / (shape.bipartite() ? 2 : 1) / Math.max(1, vertices);
  }

  private static double density(Graph graph) {
    Shape shape = graph.shape();
    double left = shape.leftVertices();
    double cells = shape.bipartite() ? 2 * left * (shape.vertices() - left) : left * left;
    return Math.min(1, Math.max(1, graph.entries()) / cells);
  }

  /** What a common neighbour adds: its surprise, and what the other terms charged it, back. */
  public float reward() {
    return surprise + missA + missB - absence;
  }

  /**
   * The cost of the edges from a vertex of A to this many matched neighbours, until B confirms
   * them.
   */
  public float missesOfA(float matchedNeighbours) {
    return missA * matchedNeighbours;
  }

  /** The same for a vertex of B. */
  public float missesOfB(float matchedNeighbours) {
    return missB * matchedNeighbours;
  }

  /** The worth of the edges that both graphs lack, to this many matched vertices. */
  public float absences(float matched) {
    return absence * matched;
  }

  /** The cost of unlike degrees, given {@link #rootOfA} and {@link #rootOfB}. */
  public float degreeGap(float rootOfA, float rootOfB) {
    float gap = rootOfA - rootOfB;
    return degreeCost * gap * gap;
  }

  public float rootOfA(int degree) {
    return (float) Math.sqrt(degree);
  }

  /** The root of a degree in B, on the scale of A's. */
  public float rootOfB(int vertex, int degree) {
    return (float) Math.sqrt(degree / degreeRatios[vertex < leftOfB ? 0 : 1]);
  }

  /** The same score for a part of the pair, whose B has this many vertices on the left. */
  public Score forPart(int left) {
    return new Score(surprise, missA, missB, absence, degreeCost, degreeRatios, left, presence);
  }

  /** The score that counts common edges and nothing else. */
  public Score edgesOnly() {
    return new Score(reward(), 0, 0, 0, 0, degreeRatios, leftOfB, 0);
  }

  /** The reward for each pair of edge kinds, given their {@link EdgeKinds#evidence}. */
  public float[] rewards(float[] evidence) {
    float[] rewards = new float[evidence.length];
    for (int k = 0; k < rewards.length; k++) {
      rewards[k] = reward() + evidence[k];
    }
    return rewards;
  }

  /** The score with its noise estimated from a matching of two whole graphs. */
  public Score fit(EdgeLookup a, EdgeLookup b, int[] partners, int[] owners) {
    double[] degreesA = {1, 1};
    double[] degreesB = {1, 1};
    double entriesA = 1;
    double entriesB = 1;
    double common = 0;
    for (int i = 0; i < partners.length; i++) {
      int j = partners[i];
      if (j >= 0) {
        degreesA[j < leftOfB ? 0 : 1] += a.graph.degree(i);
        degreesB[j < leftOfB ? 0 : 1] += b.graph.degree(j);
        for (int e = a.offsets[i]; e < a.offsets[i + 1]; e++) {
          entriesA += partners[a.neighbours[e]] >= 0 ? 1 : 0;
          common += b.edge(j, partners[a.neighbours[e]]) > 0 ? 1 : 0;
        }
        for (int e = b.offsets[j]; e < b.offsets[j + 1]; e++) {
          entriesB += owners[b.neighbours[e]] >= 0 ? 1 : 0;
        }
      }
    }
    float[] ratios = {(float) (degreesB[0] / degreesA[0]), (float) (degreesB[1] / degreesA[1])};
    double squares = 1;
    int pairs = 1;
    for (int i = 0; i < partners.length; i++) {
      int j = partners[i];
      if (j >= 0) {
        double gap =
            Math.sqrt(a.graph.degree(i))
                - Math.sqrt(b.graph.degree(j) / ratios[j < leftOfB ? 0 : 1]);
        squares += gap * gap;
        pairs++;
      }
    }
    double odds = pairs / (1.0 + Math.min(free(a, partners), free(b, owners)));
    return new Score(
        surprise,
        miss(common / entriesA),
        miss(common / entriesB),
        absence,
        (float) Math.min(MOST_DEGREE_COST, DEGREE_SHARE * pairs / (2 * squares)),
        ratios,
        leftOfB,
        (float) Math.max(0, Math.min(MOST_PRESENCE, PRESENCE_FACTOR * Math.log(odds))));
  }

  private static long free(EdgeLookup graph, int[] partners) {
    return IntStream.range(0, partners.length)
        .filter(v -> partners[v] < 0 && graph.degree(v) > 0)
        .count();
  }

  private float miss(double kept) {
    return (float) Math.min(MOST_MISS, -Math.log(1 - kept)) + absence;
  }
}
