package org.grampa.match.assess;

import java.util.Arrays;
import java.util.List;
import org.grampa.graph.DegreeOrder;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.propagate.RunPlan;
import org.grampa.match.run.Run;

/**
 * A run that shows what chance alone achieves. It has the same graphs, with their hubs and cliques,
 * and makes the same effort, but it starts from pairs that share only their rank in degree and may
 * not use any pair of the real result. A randomly rewired B would be far easier to beat: two
 * unrelated social networks agree on many more edges than their rewired copies do.
 */
final class Decoy {
  /** As many as the spectral anchors of a small pair. */
  private static final int ANCHORS = 200;

  private static final int VERTICES_PER_ANCHOR = 20;

  private Decoy() {}

  static RunPlan plan(MatchProblem problem, int[] found, long seed, int rounds) {
    int count = Math.max(ANCHORS, problem.a().vertices() / VERTICES_PER_ANCHOR);
    int[] start = Matching.unmatched(found.length);
    for (int side = 0; side < 2; side++) {
      int[] inA = byDegree(problem.a(), side, count);
      int[] inB = byDegree(problem.b(), side, count);
      int pairs = Math.min(inA.length, inB.length);
      for (int rank = 0; rank < pairs; rank++) {
        if (found[inA[rank]] == inB[rank] && rank + 1 < pairs) {
          int next = inB[rank + 1];
          inB[rank + 1] = inB[rank];
          inB[rank] = next;
        }
        start[inA[rank]] = found[inA[rank]] == inB[rank] ? Matching.NONE : inB[rank];
      }
    }
    return new RunPlan(
        "decoy", new RunSettings(Hashing.mix(seed), 0, new int[0], found), start, rounds);
  }

  /**
   * A second decoy. The first can be unlucky in which communities it pairs, so this one starts from
   * the anchors that the result refused.
   */
  static RunPlan second(List<Attempt> attempts, Run best, long seed) {
    RunSettings settings = new RunSettings(Hashing.mix(seed, 2), 0, new int[0], best.partners());
    return new RunPlan(
        "second-decoy", settings, refused(attempts, best.partners()), best.convergence().length);
  }

  /** The anchors of all attempts that are not in a matching. */
  static int[] refused(List<Attempt> attempts, int[] found) {
    int[] start = Matching.unmatched(found.length);
    for (Attempt attempt : attempts) {
      int[] anchors = attempt.anchors().sample(found.length, 1, 0);
      Arrays.setAll(
          start, v -> start[v] == Matching.NONE && anchors[v] != found[v] ? anchors[v] : start[v]);
    }
    return start;
  }

  private static int[] byDegree(Graph graph, int side, int count) {
    int[] degrees = graph.collectDegrees();
    return Arrays.stream(DegreeOrder.busiest(graph, count))
        .filter(v -> graph.shape().side(v) == side)
        .mapToLong(v -> Hashing.pack(-degrees[v], v))
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }
}
