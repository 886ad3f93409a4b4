package org.grampa.match;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.match.assess.Verdict;
import org.grampa.match.propagate.Beliefs;

/**
 * The confidence that the user sees: the rounded probabilities, as far as the verdict trusts them.
 *
 * @param trust what every probability is multiplied by
 * @param enumerated whether the probabilities come from all matchings
 * @param copies whether the graphs are copies of one, so that only symmetry leaves any doubt
 */
record Confidence(Verdict verdict, float trust, boolean enumerated, boolean copies)
    implements Serializable {
  /** A seed that is less likely than this is named in a warning. */
  private static final float CONTRADICTED = 0.5f;

  /** The fit doubts some right seeds that are merely hard to find, but seldom this much. */
  private static final float REFUTED = 0.2f;

  /** Cut blocks with their confidences, and the vertices of A whose seeds were found unlikely. */
  record Rated(BlockMatching matching, int[] contradicted) {}

  private record Rows(Matching matching, int[] contradicted) implements Serializable {}

  private record Doubts(float[] reliability, int[] peers) implements Serializable {}

  static Confidence of(Rounded rounded, Verdict verdict, boolean copies) {
    boolean enumerated = rounded.logBayesFactor() != null;
    // Equal graphs and an exact posterior need no discount for the graphs' being unrelated.
    boolean weighed = copies || (enumerated && verdict == Verdict.WEAK);
    return new Confidence(
        verdict, (weighed ? Verdict.MATCH : verdict).trust(), enumerated, copies && !enumerated);
  }

  /** Rates the pairs, given each seed's reliability by its common edges and NaN for the others. */
  Rated rate(Rounded rounded, Blocks<float[]> reliability) {
    Ranges ranges = rounded.matching().ranges();
    Blocks<int[]> peers = rounded.peers();
    Blocks<Doubts> doubts =
        peers == null
            ? reliability.map((i, own) -> new Doubts(own, new int[0]))
            : reliability.zip(peers, (i, own, sizes) -> new Doubts(own, sizes));
    Blocks<Rows> rows =
        rounded
            .matching()
            .blocks()
            .zip(doubts, (i, own, in) -> rate(ranges.start(i), own, in))
            .cut();
    return new Rated(
        new BlockMatching(ranges, rows.map((i, own) -> own.matching)).keep(),
        Slices.join(rows.map((i, own) -> own.contradicted).collect()));
  }

  private Rows rate(int first, Matching rounded, Doubts doubts) {
    int[] partners = rounded.partners();
    float[] chances = Objects.requireNonNull(rounded.confidence());
    float[] confidence = new float[partners.length];
    IntStream.Builder contradicted = IntStream.builder();
    for (int r = 0; r < partners.length; r++) {
      if (!Float.isNaN(doubts.reliability[r])) {
        float right = seed(doubts.reliability[r], chances[r]);
        if (right < CONTRADICTED) {
          contradicted.add(first + r);
        }
        // Seeds that the edges as a whole don't bear out rest on the user's word alone.
        confidence[r] = verdict == Verdict.NO_MATCH ? right * Verdict.WEAK.trust() : right;
      } else if (partners[r] != Matching.NONE) {
        confidence[r] = trust * (copies ? 1f / doubts.peers[r] : chances[r]);
      }
    }
    return new Rows(new Matching(partners, confidence), contradicted.build().toArray());
  }

  private float seed(float reliability, float chance) {
    if (enumerated) {
      return verdict == Verdict.NO_MATCH ? reliability : chance;
    }
    return chance < REFUTED ? Math.min(reliability, chance) : reliability;
  }

  /** The probability of every pair that has any. */
  Blocks<RowBlock> chances(Rounded rounded) {
    return rounded.chances().get().map((i, rows) -> Beliefs.sum(List.of(rows), trust));
  }
}
