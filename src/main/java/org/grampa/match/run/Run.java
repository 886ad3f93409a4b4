package org.grampa.match.run;

import java.util.List;
import java.util.stream.Stream;
import org.grampa.engine.Blocks;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Beliefs;

/**
 * Where one run ended, in kept blocks.
 *
 * @param chances for each vertex of A, the chance that the run gives each of a few partners
 * @param partners its one best matching
 * @param overlap of that matching
 * @param agreement the highest {@link Agreement} near that matching, or one that is enough
 * @param byChance the agreement that random graphs with these degrees have under it
 * @param beyondDoubt whether the run is sure of nearly every vertex that can be matched
 * @param convergence after each round, the share of A that is sure of a partner
 */
public record Run(
    Blocks<RowBlock> chances,
    BlockMatching partners,
    Overlap overlap,
    double agreement,
    double byChance,
    boolean beyondDoubt,
    double[] convergence) {
  /** A run that is sure of this share of its vertices has no alternatives worth visiting. */
  static final double NEARLY_ALL = 0.98;

  static final float SURE = 0.95f;

  static Run of(
      MatchProblem problem,
      Blocks<RowBlock> chances,
      BlockMatching partners,
      Overlap overlap,
      double agreement,
      double[] convergence) {
    return new Run(
        chances,
        partners,
        overlap,
        agreement,
        Agreement.byChance(problem.a(), problem.b(), overlap),
        sure(chances, partners, SURE).matched() >= NEARLY_ALL * problem.matchable(),
        convergence);
  }

  /** The mean of some runs' chances. */
  public static Blocks<RowBlock> mean(List<Run> runs) {
    Blocks<List<RowBlock>> all = runs.get(0).chances().map((i, rows) -> List.of(rows));
    for (Run run : runs.subList(1, runs.size())) {
      all =
          all.zip(
              run.chances(),
              (i, some, next) -> Stream.concat(some.stream(), Stream.of(next)).toList());
    }
    return all.map((i, blocks) -> Beliefs.mean(blocks));
  }

  /** Frees the blocks. The figures stay. */
  public void release() {
    List.of(chances, partners.blocks(), overlap.pairs()).forEach(Blocks::release);
  }

  /** The pairs to which the run gives at least this chance. */
  public BlockMatching sure(float chance) {
    return sure(chances, partners, chance);
  }

  private static BlockMatching sure(Blocks<RowBlock> chances, BlockMatching pairs, float chance) {
    return new BlockMatching(
        pairs.ranges(),
        chances.zip(pairs.partners(), (i, rows, own) -> Beliefs.rate(rows, own).atLeast(chance)));
  }
}
