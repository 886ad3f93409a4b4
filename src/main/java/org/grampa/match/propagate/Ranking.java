package org.grampa.match.propagate;

import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.engine.Shared;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;
import org.grampa.linalg.TopK;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.Score;

/**
 * Each vertex's best candidates. Those that some run chose have their chances. The list is filled
 * up with the columns that score best against the final matching, at a chance of nearly 0.
 */
public final class Ranking {
  /** Below any chance that a run can give; it only keeps the fillers in order. */
  private static final float FILLER = 1e-9f;

  private Ranking() {}

  /** Kept blocks on the problem's engine, with at least {@code top} a row where there are any. */
  public static Blocks<RowBlock> of(
      MatchProblem problem, RowBlock chances, Matching matching, int top) {
    Engine engine = problem.job().engine();
    Beliefs beliefs = Beliefs.of(Beliefs.matrix(matching.partners(), 1), problem.b().vertices());
    Score score = Score.initial(problem.a(), problem.b());
    RunSettings settings = RunSettings.plain(problem.job().seed(), new int[0]);
    try (CandidateGenerator generator = new CandidateGenerator(problem, new int[0]);
        Shared<RowBlock> known = engine.share(chances);
        Shared<Matching> chosen = engine.share(matching);
        Shared<Round> round =
            engine.share(
                generator.round(0, settings, score, beliefs).with(Round.Cutoff.best(top)))) {
      return generator
          .candidates(round)
          .map((i, scores) -> merge(scores, known.get(), chosen.get(), top))
          .keep()
          .force();
    }
  }

  private static RowBlock merge(RowBlock scores, RowBlock chances, Matching matching, int top) {
    RowsBuilder rows = new RowsBuilder(scores.firstRow(), scores.rows());
    TopK fillers = new TopK(top);
    float[] confidence = matching.confidence();
    for (int r = 0; r < scores.rows(); r++) {
      int vertex = scores.firstRow() + r;
      int partner = matching.partners()[vertex];
      if (partner != Matching.NONE && confidence != null) {
        // The partner leads those that are interchangeable with it.
        rows.add(partner, Math.max(2 * FILLER, Math.min(1, Math.nextUp(confidence[vertex]))));
      }
      for (int e = chances.offsets()[vertex]; e < chances.offsets()[vertex + 1]; e++) {
        if (chances.columns()[e] != partner) {
          rows.add(chances.columns()[e], chances.value(e));
        }
      }
      fillers.clear();
      for (int e = scores.offsets()[r]; e < scores.offsets()[r + 1]; e++) {
        if (scores.columns()[e] != partner && chances.find(vertex, scores.columns()[e]) < 0) {
          fillers.offer(scores.columns()[e], scores.value(e));
        }
      }
      for (int f = 0; f < fillers.size(); f++) {
        rows.add(fillers.item(f), FILLER / (f + 1));
      }
      rows.endRow();
    }
    return rows.build();
  }
}
