package org.grampa.match.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.propagate.RunPlan;
import org.grampa.match.run.Run;
import org.grampa.match.run.Runner;
import org.grampa.match.start.AttributeAnchors;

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
  public static double ofGivenPairs(Graph a, Graph b, int[] given, int[] control) {
    double common = Overlap.of(a, b, given).commonEdges();
    int controls = new Matching(control).matched();
    double expected =
        0.5 + 2 * ChanceAgreement.chanceMean(a, b, given) * Math.min(a.edges(), b.edges());
    if (controls > 0) {
      double scale = (double) new Matching(given).matched() / controls;
      expected += 2 * Overlap.of(a, b, control).commonEdges() * Math.min(scale * scale, 10);
    }
    return common <= expected
        ? 0
        : Math.sqrt(2 * (common * Math.log(common / expected) - common + expected))
            / OVERDISPERSION;
  }

  /** The same for the attributes' best guesses, with their second guesses as the control. */
  public static double ofGuesses(Graph a, Graph b, AttributeAnchors guesses) {
    return guesses.best().count() == 0
        ? 0
        : ofGivenPairs(
            a,
            b,
            guesses.best().sample(a.vertices(), 1, 0),
            guesses.runnersUp().sample(a.vertices(), 1, 0));
  }

  /**
   * How much of a matching grows back from a small random part of it. A true one attracts the
   * propagation from afar. One that chance made is a patchwork, and only the patches regrow.
   */
  public static double ofRegrowth(Runner runner, String name, int[] partners) {
    MatchProblem problem = runner.problem();
    if (problem.prior() != null) {
      try (Runner bare =
          Runner.of(MatchProblem.of(problem.job(), problem.a(), problem.b(), Hints.NONE))) {
        return ofRegrowth(bare, name, partners);
      }
    }
    List<RunPlan> plans = new ArrayList<>();
    for (double share : KEPT_SHARES) {
      long seed = Hashing.mix(problem.job().seed(), Arrays.hashCode(partners) + plans.size());
      int[] start = Matching.unmatched(partners.length);
      IntStream.range(0, partners.length)
          .filter(v -> partners[v] != Matching.NONE)
          .mapToLong(v -> Hashing.pack((int) Hashing.mix(seed, v), v))
          .sorted()
          .limit((long) Math.ceil(share * new Matching(partners).matched()))
          .forEach(key -> start[(int) key] = partners[(int) key]);
      plans.add(
          RunPlan.trial(
              name + plans.size(),
              RunSettings.plain(seed, new int[0]),
              start,
              Double.POSITIVE_INFINITY));
    }
    List<Run> runs = runner.run(plans);
    return IntStream.range(0, plans.size())
        .mapToDouble(r -> regrowth(partners, plans.get(r).start(), runs.get(r).partners()))
        .max()
        .orElseThrow();
  }

  private static double regrowth(int[] partners, int[] start, int[] regrown) {
    double kept = Math.max(1, new Matching(start).matched());
    double hidden = Math.max(1, new Matching(partners).matched() - kept);
    long found =
        IntStream.range(0, partners.length)
            .filter(
                v ->
                    start[v] == Matching.NONE
                        && partners[v] != Matching.NONE
                        && partners[v] == regrown[v])
            .count();
    double scaled = found / hidden / Math.sqrt(kept / (kept + hidden));
    return (scaled - REGROWTH_MEAN) / (REGROWTH_SPREAD * Math.sqrt(1 + FEW_KEPT / kept));
  }
}
