package org.grampa.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.match.model.Score;

/** A pair with two hubs, beliefs on it, and the fixed score by its definition. */
public record HubBeliefs(Pair pair, RowBlock beliefs) {
  public static final int VERTICES = 500;

  /** A share of the rows are settled on their partners. The others also believe a random column. */
  public static HubBeliefs draw(int seed, double settled) {
    Random random = new Random(seed);
    List<int[]> edges = new ArrayList<>();
    for (int e = 0; e < 3 * VERTICES; e++) {
      edges.add(new int[] {random.nextInt(e % 2 == 0 ? 2 : VERTICES), random.nextInt(VERTICES)});
    }
    Pair pair = Pair.of(VERTICES, edges, 0.9, seed);
    int open = (int) (VERTICES * (1 - settled));
    RowsBuilder rows = new RowsBuilder(0, VERTICES);
    for (int v = 0; v < VERTICES; v++) {
      rows.add(pair.truth()[v], v < open ? 0.6f : 1);
      if (v < open) {
        rows.add(pair.truth()[random.nextInt(open)], 0.2f);
      }
      rows.endRow();
    }
    return new HubBeliefs(pair, rows.build());
  }

  public double score(Score score, int i, int j) {
    RowBlock a = pair.a().rows();
    RowBlock b = pair.b().rows();
    double gap = Math.sqrt(a.length(i)) - score.rootOfB(j, b.length(j));
    double sum = -score.degreeCost() * gap * gap;
    for (int k = 0; k < beliefs.rows(); k++) {
      for (int e = beliefs.offsets()[k]; e < beliefs.offsets()[k + 1]; e++) {
        int inA = a.find(i, k) >= 0 ? 1 : 0;
        int inB = b.find(j, beliefs.columns()[e]) >= 0 ? 1 : 0;
        sum +=
            beliefs.value(e)
                * (score.reward() * inA * inB
                    - score.missA() * inA
                    - score.missB() * inB
                    + score.absence());
      }
    }
    return sum;
  }
}
