package org.grampa.match;

import java.util.stream.IntStream;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.match.assess.Consensus;
import org.grampa.match.assess.Verdict;
import org.grampa.match.fit.Fit;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;

/**
 * The confidence that the user sees: the estimate's probabilities, as far as the verdict trusts
 * them.
 */
final class Confidence {
  /** A seed that is less likely than this is named in a warning. */
  private static final float CONTRADICTED = 0.5f;

  /** The fit doubts some right seeds that are merely hard to find, but seldom this much. */
  private static final float REFUTED = 0.2f;

  private final MatchProblem problem;
  private final Estimate estimate;
  private final Verdict verdict;
  private final boolean copies;
  private final float trust;
  private final IntStream.Builder contradicted = IntStream.builder();

  /** Between {@code copies} of one graph, only symmetry leaves any doubt. */
  Confidence(MatchProblem problem, Estimate estimate, Verdict verdict, boolean copies) {
    this.problem = problem;
    this.estimate = estimate;
    this.verdict = verdict;
    this.copies = copies && estimate.exact() == null;
    // Equal graphs and an exact posterior need no discount for the graphs' being unrelated.
    boolean weighed = copies || (estimate.exact() != null && verdict == Verdict.WEAK);
    trust = (weighed ? Verdict.MATCH : verdict).trust();
  }

  /** The matching with its confidences, given the seeds' reliability by their common edges. */
  Matching rate(int[] partners, float[] reliability) {
    Consensus consensus = estimate.consensus();
    RunSettings seeds = RunSettings.plain(0, problem.fixed());
    float[] confidence = new float[partners.length];
    for (int i = 0; i < partners.length; i++) {
      if (seeds.fixes(i)) {
        boolean enumerated = estimate.exact() != null && verdict != Verdict.NO_MATCH;
        float right = enumerated ? consensus.chance(i, partners[i]) : reliability[i];
        Fit fit = estimate.fit();
        if (fit != null && fit.reliability(i, partners[i]) < REFUTED) {
          right = Math.min(right, fit.reliability(i, partners[i]));
        }
        if (right < CONTRADICTED) {
          contradicted.add(i);
        }
        // Seeds that the edges as a whole don't bear out rest on the user's word alone.
        confidence[i] = verdict == Verdict.NO_MATCH ? right * Verdict.WEAK.trust() : right;
      } else if (partners[i] != Matching.NONE) {
        confidence[i] =
            trust * (copies ? 1f / consensus.inA().peers(i) : consensus.chance(i, partners[i]));
      }
    }
    return new Matching(partners, confidence);
  }

  /** The vertices of A whose seeds were found unlikely by {@link #rate}. */
  int[] contradicted() {
    return contradicted.build().toArray();
  }

  /** The probability of every pair that has any. */
  RowBlock chances() {
    return estimate.consensus().chances(trust, 0);
  }
}
