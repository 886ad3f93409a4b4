package org.grampa.read;

import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;

/**
 * The right answer, for scoring.
 *
 * @param matching kept, in A's blocks
 * @param pairs the distinct pairs whose vertices are in the graphs; at least one
 * @param absent rows that name a vertex which its graph lacks. No method could find such a pair, so
 *     they are left out.
 */
public record Truth(BlockMatching matching, int pairs, long absent) {
  /** How many of the pairs a matching has. */
  public int found(BlockMatching other) {
    return matching
        .zip(other, (vertex, answer, given) -> answer == given ? answer : Matching.NONE)
        .matched();
  }

  /** How many vertices of A have both a true partner and one in a matching. */
  public int judged(BlockMatching other) {
    return matching
        .zip(other, (vertex, answer, given) -> given == Matching.NONE ? given : answer)
        .matched();
  }

  /** The share of the pairs that this many are. */
  public double accuracy(int found) {
    return (double) found / pairs;
  }
}
