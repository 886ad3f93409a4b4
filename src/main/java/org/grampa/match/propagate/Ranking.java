package org.grampa.match.propagate;

import java.io.Serializable;
import org.grampa.engine.Blocks;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.linalg.TopK;

/**
 * Each vertex's best candidates. Those that some run chose have their chances. The list is filled
 * up with the columns that score best against the final matching, at a chance of nearly 0.
 */
public final class Ranking {
  /** Below any chance that a run can give; it only keeps the fillers in order. */
  private static final float FILLER = 1e-9f;

  private record Known(RowBlock chances, Matching matching) implements Serializable {}

  private Ranking() {}

  /** Cut blocks, with at least {@code top} a row where the scores have that many. */
  public static Blocks<RowBlock> of(
      Blocks<RowBlock> scores, Blocks<RowBlock> chances, BlockMatching matching, int top) {
    Blocks<Known> known = chances.zip(matching.blocks(), (i, rows, own) -> new Known(rows, own));
    return scores.zip(known, (i, rows, own) -> merge(rows, own.chances, own.matching, top)).cut();
  }

  private static RowBlock merge(RowBlock scores, RowBlock chances, Matching matching, int top) {
    RowsBuilder rows = new RowsBuilder(scores.firstRow(), scores.rows());
    TopK fillers = new TopK(top);
    float[] confidence = matching.confidence();
    for (int r = 0; r < scores.rows(); r++) {
      int partner = matching.partners()[r];
      if (partner != Matching.NONE && confidence != null) {
        // The partner leads those that are interchangeable with it.
        rows.add(partner, Math.max(2 * FILLER, Math.min(1, Math.nextUp(confidence[r]))));
      }
      for (int e = chances.offsets()[r]; e < chances.offsets()[r + 1]; e++) {
        if (chances.columns()[e] != partner) {
          rows.add(chances.columns()[e], chances.value(e));
        }
      }
      fillers.clear();
      for (int e = scores.offsets()[r]; e < scores.offsets()[r + 1]; e++) {
        if (scores.columns()[e] != partner && chances.find(r, scores.columns()[e]) < 0) {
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
