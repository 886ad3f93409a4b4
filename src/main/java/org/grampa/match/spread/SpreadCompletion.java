package org.grampa.match.spread;

import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.propagate.Cutoff;
import org.jspecify.annotations.Nullable;

/** The {@link Completion} of a large pair. A pass costs one round for the free rows. */
public final class SpreadCompletion {
  /** Each pass reaches one hop further, and settles most of a hub's leaves. */
  private static final int MOST_PASSES = 8;

  private static final int PROPOSALS = 3;

  /** A pass that adds less than one pair to so many is the last. */
  private static final int NEGLIGIBLE = 200;

  private SpreadCompletion() {}

  /** Adds the pairs of free vertices that score above 0 and are allowed. It gives cut blocks. */
  public static BlockMatching complete(
      SpreadScorer scorer, BlockMatching start, @Nullable BlockMatching forbidden) {
    MatchProblem problem = scorer.problem();
    Ranges ofA = start.ranges();
    BlockMatching partners = start.cut();
    int matched = partners.matched();
    for (int pass = 0; pass < MOST_PASSES && matched < problem.matchable(); pass++) {
      BlockMatching known = partners;
      Blocks<RowBlock> scores =
          scorer.candidates(
              known.partners().map((i, own) -> Beliefs.matrix(ofA.start(i), own, 1)),
              Cutoff.PLAUSIBLE,
              problem.job().seed() + pass,
              forbidden);
      BlockMatching more = Suitors.match(scores, ofA, problem.b().ranges(), PROPOSALS);
      partners = known.orElse(more).cut();
      List.of(scores, more.blocks(), known.blocks()).forEach(Blocks::release);
      int before = matched;
      matched = partners.matched();
      if (matched - before <= before / NEGLIGIBLE) {
        break;
      }
    }
    return partners;
  }
}
