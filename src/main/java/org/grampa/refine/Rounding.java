package org.grampa.refine;

import java.util.Arrays;
import org.grampa.engine.Shared;
import org.grampa.graph.Hashing;
import org.grampa.graph.Matching;
import org.grampa.graph.RowBlock;

/** Turns chances into one matching, and matches what is left from its matched neighbours. */
final class Rounding {
  /** Each pass reaches one hop further, and settles most of a hub's leaves. */
  private static final int MOST_PASSES = 8;

  private Rounding() {}

  /** Takes pairs in order of weight, which may not be negative, while both their ends are free. */
  static int[] greedy(RowBlock weights, int[] start, int verticesOfB) {
    int[] partners = start.length == 0 ? Matching.unmatched(weights.rows()) : start.clone();
    int[] owners = Matching.invert(partners, verticesOfB);
    long[] order = new long[weights.columns().length];
    int[] rows = new int[order.length];
    for (int i = 0; i < weights.rows(); i++) {
      for (int e = weights.offsets()[i]; e < weights.offsets()[i + 1]; e++) {
        rows[e] = i;
        order[e] = Hashing.pack(-Float.floatToIntBits(weights.value(e)), e);
      }
    }
    Arrays.sort(order);
    for (int k = 0; k < order.length; k++) {
      int i = rows[(int) order[k]];
      int j = weights.columns()[(int) order[k]];
      if (partners[i] == Matching.NONE && owners[j] == Matching.NONE) {
        partners[i] = j;
        owners[j] = i;
      }
    }
    return partners;
  }

  /** Adds the pairs of free vertices that score above 0. The others stay unmatched. */
  static int[] complete(Problem problem, int[] start, Trial trial) {
    int verticesOfB = problem.b().vertices();
    Model model = Model.initial(problem.a(), problem.b());
    int[] partners = start;
    int free = problem.matchable() - new Matching(partners).matched();
    for (int pass = 0; pass < MOST_PASSES && free > 0; pass++) {
      Trial rest = new Trial(trial.seed() + pass, 0, partners, trial.forbidden());
      Beliefs beliefs = Beliefs.of(Beliefs.matrix(partners, 1), verticesOfB);
      try (Arena arena = new Arena(problem, Matching.invert(partners, verticesOfB));
          Shared<Round> round =
              problem
                  .job()
                  .engine()
                  .share(arena.round(pass, rest, model, beliefs).with(Round.Cutoff.PLAUSIBLE))) {
        RowBlock scores = RowBlock.join(arena.candidates(round).collect());
        partners = greedy(scores, partners, verticesOfB);
      }
      int before = free;
      free = problem.matchable() - new Matching(partners).matched();
      if (before - free <= partners.length / 10_000) {
        break;
      }
    }
    return partners;
  }
}
