package org.grampa.match.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.EdgeLookup;
import org.grampa.graph.Hashing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.Score;
import org.grampa.match.model.WholeProblem;

/**
 * The uses of a {@link MetropolisChain} on a whole pair: drawing likely matchings, and improving
 * one.
 */
public final class Walk {
  /**
   * Inverse temperatures. A walk starts warm and then samples. Long chains need the most warmth to
   * come right and hubs bear the least, so each run draws its own from this up to the sampling one.
   */
  private static final float WARMEST = 0.12f;

  private static final float SAMPLING = 0.26f;
  private static final float FROZEN = 20;

  /** Sweeps are as many as this many entries of the graphs pay for, within bounds. */
  private static final double WORK = 2e7;

  private static final int FEWEST_SWEEPS = 200;
  private static final int MOST_SWEEPS = 600;

  /** With this agreement the doubts are local, and a short walk reaches them. */
  private static final double CLEAN = 0.85;

  /** On a thousand vertices a short walk lost 0.01, and saved no time to speak of. */
  private static final int FEWEST_FOR_BRIEF = 4000;

  /** With nine runs these resolve a chance to about 0.01. */
  private static final int SAMPLES = 16;

  /** Enough for nearly every vertex to be offered each kind of move. */
  private static final int FROZEN_SWEEPS = 40;

  /** What a certain consensus is worth when polishing, in common edges. */
  private static final float LOYALTY = 1.5f;

  private final WholeProblem whole;
  private final EdgeLookup a;
  private final EdgeLookup b;
  private final float[] evidence;
  private final Score initial;

  public Walk(LocalProblem problem) {
    whole = problem.whole();
    EdgeKinds kinds = EdgeKinds.of(problem.a());
    a = new EdgeLookup(whole.a(), kinds);
    b = new EdgeLookup(whole.b(), EdgeKinds.of(problem.b()));
    evidence = kinds.evidence();
    initial = whole.score();
  }

  /** Whether half the usual work is as accurate on a pair of this size and agreement. */
  public static boolean isBrief(int vertices, DoubleSupplier agreement) {
    return vertices >= FEWEST_FOR_BRIEF && agreement.getAsDouble() >= CLEAN;
  }

  /** Matchings drawn along a walk from a start. */
  public List<int[]> sample(int[] start, RunSettings settings, boolean brief) {
    MetropolisChain chain =
        new MetropolisChain(a, b, whole.prior(), evidence, fit(start), settings, start);
    double affordable = WORK / (a.neighbours.length + b.neighbours.length + 1);
    int sweeps = (int) Math.max(FEWEST_SWEEPS, Math.min(MOST_SWEEPS, affordable)) / (brief ? 2 : 1);
    int between = sweeps * 2 / 3 / SAMPLES;
    int warming = between * SAMPLES / 2;
    float warm = WARMEST + (SAMPLING - WARMEST) * Hashing.unit(Hashing.mix(settings.seed()));
    for (int sweep = 0; sweep < warming; sweep++) {
      chain.sweep(warm + (SAMPLING - warm) * sweep / warming);
    }
    List<int[]> samples = new ArrayList<>();
    while (samples.size() < SAMPLES) {
      for (int sweep = 0; sweep < between; sweep++) {
        chain.sweep(SAMPLING);
      }
      samples.add(chain.partners());
    }
    return samples;
  }

  /** Gains common edges where that costs little of the consensus's chances. */
  public int[] polish(int[] start, RowBlock chances, RunSettings settings) {
    Score score = fit(start);
    RowsBuilder bonus = new RowsBuilder(0, chances.rows());
    for (int v = 0; v < chances.rows(); v++) {
      bonus.addRow(chances, v, LOYALTY * score.reward());
      bonus.endRow();
    }
    return freeze(new MetropolisChain(a, b, bonus.build(), evidence, score, settings, start));
  }

  /** Gains every common edge within reach, however implausible the pairs that it takes. */
  public int[] maximise(int[] start, RunSettings settings) {
    return freeze(new MetropolisChain(a, b, null, evidence, initial.edgesOnly(), settings, start));
  }

  private static int[] freeze(MetropolisChain chain) {
    for (int sweep = 0; sweep < FROZEN_SWEEPS; sweep++) {
      chain.sweep(FROZEN);
    }
    return chain.partners();
  }

  private Score fit(int[] partners) {
    return initial.fit(a, b, partners, Matching.invert(partners, b.vertices()));
  }
}
