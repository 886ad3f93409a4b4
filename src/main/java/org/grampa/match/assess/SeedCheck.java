package org.grampa.match.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.propagate.RunPlan;
import org.grampa.match.run.Run;
import org.grampa.match.run.Runner;
import org.grampa.match.start.Anchors;

/**
 * How likely each seed is to be right, from the share of its edges that are common. Seeds are a
 * mixture of right and wrong ones, whose proportion is estimated by expectation–maximisation.
 */
public final class SeedCheck {
  /**
   * The share of its edges that a wrong pair has in common: its neighbours are fitted around it.
   */
  private static final double WRONG_KEEP = 0.05;

  /** However clean the other pairs are, allow a seed this much noise. */
  private static final double MOST_KEEP = 0.95;

  /** When most seeds are wrong, the other pairs are no yardstick. */
  private static final double LEAST_KEEP = 0.3;

  /** Bounds on the sum of the parameters of the beta distribution of a pair's keep. */
  private static final double LEAST_CONCENTRATION = 6;

  private static final double MOST_CONCENTRATION = 30;

  /** The user is trusted as if this many more seeds were right, and this many wrong. */
  private static final double PRIOR_RIGHT = 10;

  private static final double PRIOR_WRONG = 0.1;
  private static final int STEPS = 30;

  /** Seeds with less doubt than this keep a confidence of 1. */
  private static final double NO_DOUBT = 0.01;

  private static final int HELD_OUT_ROUNDS = 40;

  private SeedCheck() {}

  /** By vertex of A, the probability that its seed is right; {@code keep} is that of all pairs. */
  public static float[] reliability(
      MatchProblem problem, int[] partners, Overlap overlap, double keep) {
    int[] seeds = problem.fixed();
    int[] inA = problem.a().collectDegrees();
    int[] inB = problem.b().collectDegrees();
    int[] agree = overlap.collectCommon();
    int[] seeded =
        IntStream.range(0, seeds.length).filter(v -> seeds[v] != Matching.NONE).toArray();
    double kept = Math.max(LEAST_KEEP, Math.min(MOST_KEEP, keep));
    double concentration = seeded.length == 0 ? 0 : concentration(problem, partners, overlap, kept);
    double[] wrongOdds = new double[seeded.length];
    for (int s = 0; s < seeded.length; s++) {
      double edges = Math.sqrt((double) inA[seeded[s]] * inB[seeds[seeded[s]]]);
      int common = agree[seeded[s]];
      wrongOdds[s] =
          Math.exp(
              logLikelihood(common, edges, WRONG_KEEP, LEAST_CONCENTRATION)
                  - logLikelihood(common, edges, kept, concentration));
    }
    double wrong = PRIOR_WRONG;
    for (int step = 0; step < STEPS; step++) {
      double rate = wrong;
      double right = Arrays.stream(wrongOdds).map(odds -> posterior(rate, odds)).sum();
      wrong = (seeded.length - right + PRIOR_WRONG) / (seeded.length + PRIOR_RIGHT + PRIOR_WRONG);
    }
    float[] reliability = new float[seeds.length];
    for (int s = 0; s < seeded.length; s++) {
      double right = posterior(wrong, wrongOdds[s]);
      reliability[seeded[s]] = right > 1 - NO_DOUBT ? 1 : (float) right;
    }
    return reliability;
  }

  /** How alike the pairs' shares of common edges are, by the method of moments. */
  private static double concentration(
      MatchProblem problem, int[] partners, Overlap overlap, double keep) {
    double excess = 0;
    int[] inA = problem.a().collectDegrees();
    int[] inB = problem.b().collectDegrees();
    int[] agree = overlap.collectCommon();
    double possible = 1;
    for (int v = 0; v < partners.length; v++) {
      if (partners[v] != Matching.NONE) {
        double edges = Math.sqrt((double) inA[v] * inB[partners[v]]);
        excess += Math.pow(agree[v] - keep * edges, 2) - keep * (1 - keep) * edges;
        possible += keep * (1 - keep) * edges * Math.max(0, edges - 1);
      }
    }
    return Math.max(
        LEAST_CONCENTRATION, Math.min(MOST_CONCENTRATION, possible / Math.max(1, excess) - 1));
  }

  private static double posterior(double wrong, double wrongOdds) {
    return (1 - wrong) / (1 - wrong + wrong * wrongOdds);
  }

  /** The beta-binomial, without the factor that does not depend on the keep. */
  private static double logLikelihood(int common, double edges, double keep, double concentration) {
    double hits = concentration * keep;
    double misses = concentration - hits;
    return Beta.logBeta(hits + common, misses + Math.max(0, edges - common))
        - Beta.logBeta(hits, misses);
  }

  /**
   * The share of the seeds that a run finds when it is given only the other half, and the anchors.
   */
  public static double heldOutAccuracy(Runner runner, Anchors anchors) {
    int[] seeds = runner.problem().fixed();
    int[] seeded =
        IntStream.range(0, seeds.length).filter(v -> seeds[v] != Matching.NONE).toArray();
    long seed = runner.problem().job().seed();
    List<RunPlan> plans = new ArrayList<>();
    // Where runs are dear, one half is hidden and not both in turn.
    for (int half = 0; half < (runner.concurrent() ? 2 : 1); half++) {
      int[] given = seeds.clone();
      for (int s = half; s < seeded.length; s += 2) {
        given[seeded[s]] = Matching.NONE;
      }
      plans.add(
          new RunPlan(
              "held-out" + half,
              RunSettings.plain(seed, given),
              anchors.sample(seeds.length, 1, seed),
              HELD_OUT_ROUNDS));
    }
    List<Run> runs = runner.run(plans);
    return IntStream.range(0, seeded.length)
        .filter(s -> s % 2 < runs.size())
        .map(s -> runs.get(s % 2).partners()[seeded[s]] == seeds[seeded[s]] ? 1 : 0)
        .average()
        .orElse(Double.NaN);
  }
}
