package org.grampa.match.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.run.Run;
import org.grampa.match.run.Runner;
import org.grampa.match.start.Anchors;

/**
 * The test of the hypothesis that the graphs are unrelated. Its statistic is how many standard
 * deviations a result stands above chance, in whichever of these measures it stands highest. Their
 * scales were set on unrelated pairs; docs/accuracy.md has the rate of false alarms.
 */
public final class Significance {
  /** A search on unrelated graphs and its decoy differ by about this share of the room. */
  private static final double SEARCH_SPREAD = 0.04;

  /** On unrelated graphs, a share s of the pairs regrows about this many times √s of the others. */
  private static final double REGROWTH_MEAN = 0.45;

  private static final double REGROWTH_SPREAD = 0.2;

  /** With this few pairs kept, one lucky patch doubles the variance. */
  private static final double FEW_KEPT = 12;

  /** A sparse match regrows from few pairs, and a noisy one needs more. */
  private static final double[] KEPT_SHARES = {0.03, 0.1};

  /** Common edges come in triangles and stars, so their counts vary more than Poisson's. */
  private static final double OVERDISPERSION = 1.5;

  private Significance() {}

  /**
   * How far an agreement is above that of chance. The room is the lesser of chance and 1 − chance.
   */
  public static double ofAgreement(Graph a, Graph b, double agreement, double chance) {
    double room = Math.min(chance, 1 - chance);
    double edges = Math.max(1, Math.min(a.edges(), b.edges()));
    double counting = Math.sqrt(Math.max(room, 1 / edges) / edges);
    return (agreement - chance) / Math.hypot(SEARCH_SPREAD * room, OVERDISPERSION * counting);
  }

  /**
   * How many edges are common among pairs that were chosen without looking at edges.
   *
   * @param control nearly as good a choice by the same rule. Similar attributes of unrelated graphs
   *     make as many of its edges agree
   */
  public static double ofGivenPairs(Graph a, Graph b, BlockMatching given, Anchors control) {
    Overlap overlap = Overlap.of(a, b, given);
    double expected = 0.5 + 2 * Agreement.byChance(a, b, overlap) * Math.min(a.edges(), b.edges());
    double common = overlap.totals().commonEdges();
    if (control.count() > 0) {
      double scale = (double) given.matched() / control.count();
      long ofControl = Overlap.of(a, b, control.inBlocks(a, 1, 0)).totals().commonEdges();
      expected += 2 * ofControl * Math.min(scale * scale, 10);
    }
    return common <= expected
        ? 0
        : Math.sqrt(2 * (common * Math.log(common / expected) - common + expected))
            / OVERDISPERSION;
  }

  /**
   * How much of a matching grows back from a small random part of it. A true one attracts the
   * propagation from afar. One that chance made is a patchwork, and only the patches regrow.
   */
  public static double ofRegrowth(Runner runner, String name, BlockMatching partners) {
    MatchProblem problem = runner.problem();
    int hash =
        partners.partners().map((i, own) -> Arrays.hashCode(own)).collect().stream()
            .reduce(0, (before, next) -> 31 * before + next);
    Ranges ranges = partners.ranges();
    List<RunPlan> plans = new ArrayList<>();
    for (double share : KEPT_SHARES) {
      long seed = Hashing.mix(problem.job().seed(), hash + plans.size());
      BlockMatching start =
          new BlockMatching(
              ranges,
              partners.partners().map((i, own) -> sample(ranges.start(i), own, share, seed)));
      plans.add(
          RunPlan.unseeded(name + plans.size(), start, seed).onTrial(Double.POSITIVE_INFINITY));
    }
    List<Run> runs = (problem.prior() == null ? runner : runner.withoutPrior()).run(plans);
    double highest =
        IntStream.range(0, plans.size())
            .mapToDouble(r -> regrowth(partners, plans.get(r).start(), runs.get(r).partners()))
            .max()
            .orElseThrow();
    runs.forEach(Run::release);
    return highest;
  }

  /** A share of one block's pairs, rounded up. */
  private static Matching sample(int first, int[] partners, double share, long seed) {
    int[] kept = Matching.unmatched(partners.length);
    IntStream.range(0, partners.length)
        .filter(r -> partners[r] != Matching.NONE)
        .mapToLong(r -> Hashing.pack((int) Hashing.mix(seed, first + r), r))
        .sorted()
        .limit((long) Math.ceil(share * new Matching(partners).matched()))
        .forEach(key -> kept[(int) key] = partners[(int) key]);
    return new Matching(kept);
  }

  private static double regrowth(
      BlockMatching partners, BlockMatching start, BlockMatching regrown) {
    double kept = Math.max(1, start.matched());
    double hidden = Math.max(1, partners.matched() - kept);
    int found = partners.and(regrown).without(start).matched();
    double scaled = found / hidden / Math.sqrt(kept / (kept + hidden));
    return (scaled - REGROWTH_MEAN) / (REGROWTH_SPREAD * Math.sqrt(1 + FEW_KEPT / kept));
  }
}
