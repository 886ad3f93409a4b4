package org.grampa.match.spread;

import org.grampa.engine.Blocks;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.propagate.Cutoff;

/** The {@link Completion} of a large pair. A pass costs one round for the free rows. */
public final class SpreadCompletion {
  /** Each pass settles most of what is left of a hub's leaves. */
  private static final int MOST_PASSES = 4;

  private static final int PROPOSALS = 4;

  /** A pass that matches fewer than one vertex in this many is the last. */
  private static final int NEGLIGIBLE = 200;

  private SpreadCompletion() {}

  /** Adds the pairs of free vertices that score above 0, and gives cut blocks. */
  public static BlockMatching complete(SpreadScorer scorer, BlockMatching start) {
    MatchProblem problem = scorer.problem();
    Ranges ofA = start.ranges();
    BlockMatching partners = start;
    int matched = partners.matched();
    for (int pass = 0; pass < MOST_PASSES && matched < problem.matchable(); pass++) {
      Blocks<RowBlock> scores =
          scorer.candidates(
              partners.partners().map((i, own) -> Beliefs.matrix(ofA.start(i), own, 1)),
              Cutoff.PLAUSIBLE,
              problem.job().seed() + pass);
      BlockMatching more = Suitors.match(scores, ofA, problem.b().ranges(), PROPOSALS);
      partners = partners.orElse(more).cut();
      scores.release();
      more.blocks().release();
      int before = matched;
      matched = partners.matched();
      if (matched - before <= ofA.vertices() / NEGLIGIBLE) {
        break;
      }
    }
    return partners;
  }
}
