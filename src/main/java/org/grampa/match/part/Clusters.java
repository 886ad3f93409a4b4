package org.grampa.match.part;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.graph.Fetch;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;

/**
 * Groups the vertices of A that should share a part. Each follows its quietest neighbour, whose
 * partner proposes the fewest columns. Rivals for a column then mostly end together, and so do the
 * small trees that hang from a settled vertex.
 */
final class Clusters {
  /** The neighbours of a busier vertex would be too many for one cluster. */
  private static final int BUSIEST_LEADER = 1000;

  /** The pointers are followed for 2 to this power steps. */
  private static final int DOUBLINGS = 2;

  private Clusters() {}

  /** For each vertex, a vertex that names its cluster, as cut blocks. */
  static Blocks<int[]> of(Graph graph) {
    Ranges ranges = graph.ranges();
    Blocks<int[]> degrees =
        Fetch.values(graph.degrees(), ranges, graph.rows().map((i, rows) -> rows.columns()));
    Blocks<int[]> leaders = graph.rows().zip(degrees, (i, rows, in) -> quietest(rows, in)).keep();
    List<Blocks<int[]>> held = new ArrayList<>(List.of(leaders));
    Blocks<int[]> far = leaders;
    for (int step = 0; step < DOUBLINGS; step++) {
      far = Fetch.values(far, ranges, far).keep();
      held.add(far);
    }
    // Every chain ends in two vertices that follow each other, and the lower names both.
    Blocks<int[]> names =
        far.zip(
                Fetch.values(leaders, ranges, far),
                (i, own, next) ->
                    IntStream.range(0, own.length).map(r -> Math.min(own[r], next[r])).toArray())
            .cut();
    held.forEach(Blocks::release);
    return names;
  }

  private static int[] quietest(RowBlock rows, int[] degrees) {
    int[] leaders = new int[rows.rows()];
    for (int r = 0; r < leaders.length; r++) {
      long least = Hashing.pack(BUSIEST_LEADER, rows.firstRow() + r);
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        least = Math.min(least, Hashing.pack(degrees[e], rows.columns()[e]));
      }
      leaders[r] = (int) least;
    }
    return leaders;
  }
}
