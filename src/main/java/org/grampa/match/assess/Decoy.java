package org.grampa.match.assess;

import java.io.Serializable;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.DegreeOrder;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.Shape;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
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
  private static final int RANKS_IN_A_BLOCK = 1 << 16;

  private record Ranked(int[] ranks, int[] found) implements Serializable {}

  private Decoy() {}

  static RunPlan plan(MatchProblem problem, BlockMatching found, long seed, int rounds) {
    return RunPlan.unseeded("decoy", byRank(problem.a(), problem.b(), found), Hashing.mix(seed))
        .forbidding(found)
        .within(rounds);
  }

  /**
   * A second decoy. The first can be unlucky in which communities it pairs, so this one starts from
   * the anchors that the result refused.
   */
  static RunPlan second(Graph a, List<Attempt> attempts, Run best, long seed) {
    return RunPlan.unseeded(
            "second-decoy", refused(a, attempts, best.partners()), Hashing.mix(seed, 2))
        .forbidding(best.partners())
        .within(best.convergence().length);
  }

  /** The anchors of all attempts that are not in a matching. */
  static BlockMatching refused(Graph a, List<Attempt> attempts, BlockMatching found) {
    BlockMatching start = BlockMatching.empty(a);
    for (Attempt attempt : attempts) {
      BlockMatching own =
          attempt
              .anchors()
              .inBlocks(a, 1, 0)
              .zip(found, (v, anchor, partner) -> anchor == partner ? Matching.NONE : anchor);
      start = start.orElse(own);
    }
    return start;
  }

  /** The busiest vertices of each side meet in the block that owns their rank. */
  private static BlockMatching byRank(Graph a, Graph b, BlockMatching found) {
    int sides = a.shape().bipartite() ? 2 : 1;
    int each = Math.max(ANCHORS, a.vertices() / VERTICES_PER_ANCHOR) / sides;
    Ranges places = Ranges.even(sides * each, sides * (each / RANKS_IN_A_BLOCK + 1));
    Ranges ofA = a.ranges();
    Blocks<List<int[]>> pairs =
        toPlaces(a, found, each, places)
            .zip(
                toPlaces(b, BlockMatching.empty(b), each, places),
                (i, inA, inB) ->
                    pair(
                        Mail.sort(inA, 2, places.start(i), places.length(i)).values(),
                        Mail.sort(inB, 2, places.start(i), places.length(i)).values(),
                        ofA))
            .exchange(ofA.count(), (i, messages) -> messages);
    return BlockMatching.received(ofA, pairs);
  }

  private static Blocks<List<int[]>> toPlaces(
      Graph graph, BlockMatching found, int each, Ranges places) {
    Shape shape = graph.shape();
    Ranges ranges = graph.ranges();
    return DegreeOrder.ranks(graph)
        .zip(found.partners(), (i, ranks, partners) -> new Ranked(ranks, partners))
        .exchange(
            places.count(),
            (i, own) -> {
              Mail mail = new Mail(places);
              for (int r = 0; r < own.ranks.length; r++) {
                int vertex = ranges.start(i) + r;
                if (own.ranks[r] < each) {
                  mail.add(shape.side(vertex) * each + own.ranks[r], vertex, own.found[r]);
                }
              }
              return mail.messages();
            });
  }

  /** Pairs vertices in order. One that would meet its partner takes the next in its place. */
  private static List<Message<int[]>> pair(int[] inA, int[] inB, Ranges ofA) {
    Mail mail = new Mail(ofA);
    int end = Math.min(inA.length, inB.length);
    for (int at = 0; at < end; at += 2) {
      if (inA[at + 1] == inB[at] && at + 2 < end) {
        inB[at] = inB[at + 2];
        inB[at + 2] = inA[at + 1];
      }
      if (inA[at + 1] != inB[at]) {
        mail.add(inA[at], inB[at]);
      }
    }
    return mail.messages();
  }
}
