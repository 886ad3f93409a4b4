package org.grampa.match;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.grampa.assign.GreedyMatching;
import org.grampa.engine.Job;
import org.grampa.graph.Colours;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.assess.Assessor;
import org.grampa.match.assess.Consensus;
import org.grampa.match.assess.Ensemble;
import org.grampa.match.assess.Rival;
import org.grampa.match.evidence.CandidateTable;
import org.grampa.match.evidence.DriverCopy;
import org.grampa.match.evidence.Features;
import org.grampa.match.fit.Fit;
import org.grampa.match.fit.SeededFit;
import org.grampa.match.fit.SelfTraining;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.sample.ExactPosterior;
import org.grampa.match.start.AttributeAnchors;
import org.jspecify.annotations.Nullable;

/**
 * The probability of every likely pair, from the model that suits the graphs.
 *
 * @param likelier the same without the rival, so that rounding does not mix the two solutions
 * @param fit where the score was fitted to the pair
 * @param exact where the pair was small enough to enumerate
 * @param rival a second solution that has a share of the probability
 */
record Estimate(
    Consensus consensus,
    Consensus likelier,
    @Nullable Fit fit,
    @Nullable ExactPosterior exact,
    @Nullable Rival rival) {
  /** With this many seeds, each half is enough to learn from. */
  static final int ENOUGH_SEEDS = 60;

  /**
   * The fixed score assumes that a fifth of the edges are lost. Down to here it is the better one.
   */
  private static final double LEAST_KEEP = 0.72;

  /** With this share of the vertices sure, a fit has nothing to gain. */
  private static final double NEARLY_ALL = 0.95;

  private static final float SURE = 0.9f;

  /** Seeds teach alone, unless the runs have made this many sure pairs from each. */
  private static final int SURE_PER_SEED = 8;

  /**
   * The fixed score's share of a fitted result. The stand-ins for seeds are the easy pairs, so the
   * fit is too sure of the rest; a pair that only the fit believes stays below 0.9.
   */
  private static final float FIXED_SHARE = 0.2f;

  /**
   * How strongly absent vertices damp the favourites. With less, the confident pairs were only 85%
   * right where each graph has its own half of the vertices.
   */
  private static final double CAUTION = 2;

  /** The standard deviations by which attributes must favour a solution to rule out its rival. */
  private static final double DECISIVE = 4;

  static Estimate of(
      MatchProblem problem,
      DriverCopy copy,
      Ensemble ensemble,
      AttributeAnchors guesses,
      boolean edgesAgree) {
    List<Colours> colours = Consensus.colours(problem, copy);
    Function<RowBlock, Consensus> pool =
        chances -> new Consensus(colours.get(0), colours.get(1), chances, 1);
    boolean described = copy.hints().needsFit() && affordable(problem, copy);
    ExactPosterior exact = described ? null : ExactPosterior.of(problem).orElse(null);
    if (exact != null) {
      Consensus enumerated = pool.apply(exact.chances());
      return new Estimate(enumerated, enumerated, null, exact, null);
    }
    RowBlock runs = ensemble.chances();
    Rival rival = ensemble.rival();
    if (rival != null && described) {
      double lead =
          lead(copy.ofVertices(), ensemble.attempt().best().partners(), rival.run().partners());
      runs = lead <= -DECISIVE ? rival.run().chances() : runs;
      rival = Math.abs(lead) >= DECISIVE ? null : rival;
    }
    Consensus consensus = new Consensus(colours.get(0), colours.get(1), runs, Consensus.SHARPENING);
    Fit fit = null;
    if (described || !ensemble.attempt().overwhelming()) {
      Matching believed =
          consensus.rate(GreedyMatching.of(runs, problem.fixed(), problem.b().vertices()));
      int seeds = new Matching(problem.fixed()).matched();
      int sure = believed.atLeast(SelfTraining.KNOWN).matched();
      boolean seeded = seeds >= ENOUGH_SEEDS && sure <= SURE_PER_SEED * seeds;
      boolean learnable =
          seeded || (ensemble.attempt().promising() && sure >= SelfTraining.FEWEST_EXAMPLES);
      if (described
          || (learnable && !fixedScoreSuits(problem, believed) && affordable(problem, copy))) {
        Job job = problem.job();
        job.stage("fit");
        if (seeded) {
          fit = SeededFit.of(job, copy.features(), problem.fixed());
        } else {
          StandIns start = StandIns.of(problem, believed, guesses, edgesAgree);
          fit =
              SelfTraining.of(
                  job,
                  copy.features(),
                  problem.fixed(),
                  start.pairs(),
                  start::isGuess,
                  start.borneOut());
        }
        boolean alone = described || (seeded && !ensemble.attempt().tookOff());
        consensus =
            (alone ? pool.apply(fit.chances()) : consensus.mixed(fit.chances(), 1 - FIXED_SHARE))
                .sharpened(caution(fit));
      }
    }
    return new Estimate(
        rival == null ? consensus : consensus.mixed(rival.chances(), (float) rival.share()),
        consensus,
        fit,
        null,
        rival);
  }

  /**
   * By how many standard deviations the attributes and the prior favour one matching over another.
   */
  private static double lead(Features features, int[] first, int[] second) {
    RowBlock none = RowBlock.empty(first.length);
    CandidateTable table = features.given(none, 0).get();
    float[] weights = features.usualWeights();
    double sum = 0;
    double squares = 1;
    for (int v = 0; v < first.length; v++) {
      if (first[v] != Matching.NONE && second[v] != Matching.NONE) {
        table.load(v, none);
        float[] one = table.featuresWith(first[v]);
        float[] other = table.featuresWith(second[v]);
        double gap =
            IntStream.range(0, one.length).mapToDouble(f -> weights[f] * (one[f] - other[f])).sum();
        sum += gap;
        squares += gap * gap;
      }
    }
    return sum / Math.sqrt(squares);
  }

  /**
   * The power of a favourite's odds. Where many vertices have no partner, or most hidden seeds are
   * missed, look-alikes vouch for one another more than the examples show.
   */
  private static double caution(Fit fit) {
    return Double.isNaN(fit.heldOutAccuracy())
        ? 1 / (1 + CAUTION * fit.absence())
        : Math.min(1, 0.35 + 1.25 * fit.heldOutAccuracy());
  }

  private static boolean fixedScoreSuits(MatchProblem problem, Matching believed) {
    int[] partners = believed.partners();
    double keep =
        Assessor.keep(
            problem.a(), problem.b(), partners, Overlap.of(problem.a(), problem.b(), partners));
    Shape shape = problem.a().shape();
    // What weights and directions are worth varies more than any constant allows for.
    return (keep >= LEAST_KEEP && !shape.weighted() && !shape.directed())
        || believed.atLeast(SURE).matched() >= NEARLY_ALL * problem.matchable();
  }

  private static boolean affordable(MatchProblem problem, DriverCopy copy) {
    if (!copy.fits()) {
      problem
          .job()
          .progress()
          .warn(
              "The score was not fitted to this pair, so fewer vertices may be found than could be. "
                  + copy.shortage()
                  + (problem.job().checkpoints().enabled()
                      ? " Then give a new --checkpoint too."
                      : ""));
    }
    return copy.fits();
  }
}
