package org.grampa.match.propagate;

import org.grampa.engine.Blocks;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.Slices;
import org.grampa.graph.SmallGraph;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.Score;

/**
 * Lists each row's best few columns by the {@link Score}, with a {@link Scorer} for each block of
 * A. Each sees all of B.
 */
public final class CandidateGenerator {
  private final LocalProblem problem;
  private final float[] evidence;
  private final Blocks<ScoredRows> sources;
  private final ColumnIndex index;

  /** Lays the graphs out, without the vertices of B that have an owner; that array may be empty. */
  public CandidateGenerator(LocalProblem problem, int[] owners) {
    this.problem = problem;
    SmallGraph a = problem.whole().a();
    Blocks<RowBlock> prior = problem.prior();
    EdgeKinds kinds = EdgeKinds.of(problem.a());
    evidence = kinds.evidence();
    Blocks<ScoredRows> plain =
        problem.a().rows().map((i, rows) -> new ScoredRows(a, rows, kinds.classify(rows), null));
    sources =
        (prior == null
                ? plain
                : plain.zip(prior, (i, s, p) -> new ScoredRows(a, s.rows(), s.kinds(), p)))
            .keep();
    index = ColumnIndex.of(problem.whole().b(), EdgeKinds.of(problem.b()), owners);
  }

  public LocalProblem problem() {
    return problem;
  }

  /** In A's blocks, each row's best columns against a matching, with their scores. */
  public Blocks<RowBlock> against(int[] partners, int number, RunSettings settings, Cutoff cutoff) {
    Beliefs beliefs = Beliefs.of(Beliefs.matrix(0, partners, 1), problem.b().vertices());
    return candidates(number, settings, beliefs, cutoff);
  }

  /** In A's blocks, each row's best few columns with their scores. */
  Blocks<RowBlock> candidates(int number, RunSettings settings, Beliefs beliefs, Cutoff cutoff) {
    float[] columnSums = beliefs.columnSums();
    Shape shape = problem.b().shape();
    double[] totals = new double[2];
    for (int v = 0; v < columnSums.length; v++) {
      totals[shape.bipartite() ? 1 - shape.side(v) : 0] += columnSums[v];
    }
    float[] believed = {(float) totals[0], (float) totals[1]};
    float[] mass =
        Slices.join(problem.b().rows().map((i, rows) -> rows.neighbourSums(columnSums)).collect());
    Score score = problem.whole().score();
    ColumnTerms terms = ColumnTerms.of(index, score, mass, beliefs.prices());
    Round round = new Round(number, settings, score, beliefs, terms, believed, cutoff);
    return sources.map((i, source) -> new Scorer(source, index, evidence, round).candidates());
  }
}
