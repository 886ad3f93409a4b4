package org.grampa.match.model;

import java.io.Serializable;
import org.grampa.graph.Hashing;

/**
 * What sets one run of the propagation apart from another on the same graphs.
 *
 * @param seed decides ties, and which edges are ignored
 * @param ignoredEdges the share of A's edges that this run does not see
 * @param fixed for each vertex of A, a partner that may not change or NONE; empty when none is
 * @param forbidden for each vertex of A, a partner that it may not take; empty when none is
 */
public record RunSettings(long seed, float ignoredEdges, int[] fixed, int[] forbidden)
    implements Serializable {
  /** The share of A's edges that a perturbed run ignores. */
  public static final float IGNORED_EDGES = 0.03f;

  /** Whether a run that ignores this share of the edges ignores the one between two vertices. */
  public static boolean ignores(long seed, float share, int vertex, int neighbour) {
    return share > 0 && Hashing.unit(Hashing.mix(seed + (vertex + 1L) * (neighbour + 1L))) < share;
  }

  public static RunSettings plain(long seed, int[] fixed) {
    return new RunSettings(seed, 0, fixed, new int[0]);
  }

  public boolean fixes(int vertex) {
    return fixed.length > 0 && fixed[vertex] >= 0;
  }

  public boolean forbids(int vertex, int partner) {
    return forbidden.length > 0 && vertex >= 0 && partner >= 0 && forbidden[vertex] == partner;
  }
}
