package org.grampa.match.part;

import java.io.Serializable;
import org.grampa.engine.Blocks;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.MatchProblem;

/**
 * Into how many parts a remainder is cut. It follows from the pair alone.
 *
 * @param complete whether one part holds every open vertex of both graphs, and not only candidates
 */
public record PartPlan(int count, boolean complete) implements Serializable {
  /** Of both graphs together, as for a small pair. */
  private static final int MOST_VERTICES = 600_000;

  /** An entry takes four bytes, and about half are mirrored on the boundary. */
  private static final int BYTES_PER_ENTRY = 6;

  /** A cut costs a fitted score far more than the fixed one, so a larger remainder stays whole. */
  private static final int ROOM_FOR_A_FIT = 3;

  /** Fewer rows would teach a fit nothing. */
  private static final int FEWEST_ROWS = 500;

  /** Some vertices, and the sum of their degrees. */
  private record Load(double vertices, double entries) {
    Load over(int parts) {
      return new Load(vertices / parts, entries / parts);
    }

    Load atMost(Load other) {
      return new Load(Math.min(vertices, other.vertices), Math.min(entries, other.entries));
    }
  }

  /** The plan for a remainder that is matched under a {@code fitted} score, or under the fixed. */
  public static PartPlan of(MatchProblem problem, Blocks<Remainder> remainder, boolean fitted) {
    Graph a = problem.a();
    Graph b = problem.b();
    double[] sums = a.rows().zip(remainder, (i, rows, own) -> count(rows, own)).sums((i, s) -> s);
    Load rows = new Load(sums[0], sums[1]);
    Load candidates = new Load(sums[2], sums[3]);
    // The closed vertices of B have about the degrees of their partners.
    Load columns =
        new Load(
            b.vertices() - (a.vertices() - rows.vertices),
            Math.max(
                b.entries() - (a.entries() - rows.entries),
                b.entries() * rows.entries / a.entries()));
    long bytes = problem.job().taskBytes();
    if (fits(rows, columns, sums[4], bytes, fitted ? ROOM_FOR_A_FIT : 1)) {
      return new PartPlan(1, true);
    }
    int count = 1;
    while (rows.vertices / (count + 1) >= FEWEST_ROWS
        && !fits(rows.over(count), candidates.over(count).atMost(columns), sums[4], bytes, 1)) {
      count++;
    }
    return new PartPlan(count, false);
  }

  private static boolean fits(Load rows, Load columns, double believed, long bytes, int room) {
    double entries = rows.entries + columns.entries;
    return BYTES_PER_ENTRY * entries <= room * bytes
        && rows.vertices + columns.vertices + 2 * Math.min(believed, entries)
            <= room * MOST_VERTICES;
  }

  /** The open rows and their candidates, each with its entries, and the believed pairs. */
  private static double[] count(RowBlock rows, Remainder own) {
    double[] sums = new double[5];
    for (int r = 0; r < rows.rows(); r++) {
      if (!own.closed().get(r)) {
        sums[0]++;
        sums[1] += rows.length(r);
        sums[2] += own.candidates().length(r);
        sums[3] += (double) own.candidates().length(r) * rows.length(r);
      }
      sums[4] += own.believed()[r] == Matching.NONE ? 0 : 1;
    }
    return sums;
  }
}
