package org.grampa.match.spread;

import java.io.Serializable;
import org.grampa.graph.Ranges;
import org.grampa.graph.Shape;
import org.grampa.match.model.Score;
import org.grampa.match.propagate.Cutoff;

/**
 * What the kernels of one round share.
 *
 * @param rewards for each kind of edge in A and each in B
 * @param believed by side: the sum of the beliefs among that side's possible neighbours
 * @param seed decides this round's ties and windows
 */
record RoundTerms(
    Shape a,
    Ranges ofB,
    Score score,
    float[] rewards,
    float[] believed,
    Focus focus,
    Cutoff cutoff,
    long seed)
    implements Serializable {
  /** The ints of an entry of a {@link WitnessLists}. */
  int width() {
    return rewards.length == 1 ? 2 : 3;
  }

  /** Where the rewards for a witness's kind of edge begin. */
  int rewardsOf(int witness) {
    return rewards.length == 1 ? 0 : Packed.kind(witness) * (int) Math.sqrt(rewards.length);
  }

  /** What a column costs a row whose degree has this root. */
  float cost(int terms, float rootOfRow) {
    return score.missesOfB(Packed.mass(terms))
        + score.degreeGap(rootOfRow, Packed.rootOfDegree(terms));
  }
}
