package org.grampa.read;

import org.grampa.graph.pair.Matching;

/**
 * The right answer, for scoring.
 *
 * @param partners for each vertex of A, its true partner or {@link Matching#NONE}
 * @param pairs the distinct pairs whose vertices are in the graphs; at least one
 * @param absent rows that name a vertex which its graph lacks. No method could find such a pair, so
 *     they are left out.
 */
public record Truth(int[] partners, int pairs, long absent) {
  /** How many of the pairs a matching has. */
  public int found(int[] matched) {
    int found = 0;
    for (int vertex = 0; vertex < partners.length; vertex++) {
      found += partners[vertex] != Matching.NONE && partners[vertex] == matched[vertex] ? 1 : 0;
    }
    return found;
  }

  /** The share of the pairs that a matching has. */
  public double accuracy(int[] matched) {
    return (double) found(matched) / pairs;
  }
}
