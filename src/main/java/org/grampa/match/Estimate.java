package org.grampa.match;

import java.util.List;
import java.util.stream.IntStream;
import org.grampa.assign.GreedyMatching;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.Colours;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.assess.Attempt;
import org.grampa.match.assess.Consensus;
import org.grampa.match.assess.Ensemble;
import org.grampa.match.assess.Guesses;
import org.grampa.match.assess.Rival;
import org.grampa.match.assess.Verdict;
import org.grampa.match.evidence.CandidateTable;
import org.grampa.match.evidence.DriverCopy;
import org.grampa.match.evidence.Features;
import org.grampa.match.fit.Fit;
import org.grampa.match.fit.SeededFit;
import org.grampa.match.fit.SelfTraining;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.Hints;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.propagate.Completion;
import org.grampa.match.run.Run;
import org.grampa.match.run.RunTask;
import org.grampa.match.sample.ExactPosterior;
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
  /** A vertex that the runs of the fixed score mostly leave unmatched stays so. */
  private static final float LEAST_CHANCE_OF_A_PARTNER = 0.35f;

  /**
   * The fitted score also gives weight to the partners that it never listed, so its bar is lower.
   */
  private static final float LEAST_FITTED_CHANCE = 0.01f;

  /** In rounding, the weight of the runs' own choices beside the shared chances. */
  private static final float UNSHARED = 0.1f;

  /** With this many seeds, each half is enough to learn from. */
  static final int ENOUGH_SEEDS = 60;

  /**
   * The fixed score assumes that a fifth of the edges are lost. Down to here it is the better one.
   */
  private static final double LEAST_KEEP = 0.72;

  /** With this share of the vertices sure, a fit has nothing to gain. */
  private static final double NEARLY_ALL = 0.95;

  static final float SURE = 0.9f;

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
  static final double DECISIVE = 4;

  /** The estimate for a small pair. */
  static Estimate ofWhole(
      LocalProblem problem,
      DriverCopy copy,
      Ensemble ensemble,
      Guesses guesses,
      boolean edgesAgree) {
    Hints hints = copy.hints();
    boolean marked = !hints.attributes().isEmpty() || hints.typesOfA() != null;
    List<Colours> colours = Consensus.colours(problem, marked ? copy.pair() : null);
    boolean described = hints.needsFit() && affordable(problem.job(), copy);
    ExactPosterior exact = described ? null : ExactPosterior.of(problem.whole()).orElse(null);
    if (exact != null) {
      Consensus enumerated = new Consensus(colours.get(0), colours.get(1), exact.chances(), 1);
      return new Estimate(enumerated, enumerated, null, exact, null);
    }
    Blocks<RowBlock> chosen = Run.mean(ensemble.runs());
    Attempt attempt = ensemble.attempt();
    Rival rival = ensemble.rival();
    if (rival != null && described) {
      double lead =
          lead(
              copy.ofVertices(),
              attempt.best().partners().collect().partners(),
              rival.run().partners().collect().partners());
      chosen = lead <= -DECISIVE ? rival.run().chances() : chosen;
      rival = Math.abs(lead) >= DECISIVE ? null : rival;
    }
    RowBlock runs = RowBlock.join(chosen.collect());
    Consensus consensus = new Consensus(colours.get(0), colours.get(1), runs, Consensus.SHARPENING);
    Fit fit = null;
    if (described || !attempt.overwhelming()) {
      Matching believed =
          consensus.rate(GreedyMatching.of(runs, problem.fixed(), problem.b().vertices()));
      int seeds = new Matching(problem.fixed()).matched();
      int sure = believed.atLeast(SelfTraining.KNOWN).matched();
      boolean seeded = seeds >= ENOUGH_SEEDS && sure <= SURE_PER_SEED * seeds;
      boolean learnable = seeded || (attempt.promising() && sure >= SelfTraining.FEWEST_EXAMPLES);
      if (described
          || (learnable
              && !fixedScoreSuits(problem, believed)
              && affordable(problem.job(), copy))) {
        problem.job().stage("fit");
        fit =
            seeded
                ? SeededFit.of(problem.job(), copy.features(), problem.fixed())
                : selfTrained(problem, copy, believed, guesses, edgesAgree);
        consensus = fitted(consensus, fit, described || (seeded && !attempt.tookOff()));
      }
    }
    return new Estimate(
        rival == null
            ? consensus
            : consensus.mixed(RowBlock.join(rival.chances().collect()), (float) rival.share()),
        consensus,
        fit,
        null,
        rival);
  }

  private static Fit selfTrained(
      LocalProblem problem,
      DriverCopy copy,
      Matching believed,
      Guesses guesses,
      boolean edgesAgree) {
    boolean significant = guesses.significance() >= Verdict.WEAK_FROM;
    StandIns start = StandIns.of(problem, believed, guesses.best(), significant, edgesAgree);
    return SelfTraining.of(
        problem.job(),
        copy.features(),
        problem.fixed(),
        start.pairs(),
        start::isGuess,
        v -> true,
        start.borneOut());
  }

  /** The probabilities of a fit, alone or with a share of those of the runs. */
  static Consensus fitted(Consensus runs, Fit fit, boolean alone) {
    return (alone ? runs.of(fit.chances()) : runs.mixed(fit.chances(), 1 - FIXED_SHARE))
        .sharpened(caution(fit));
  }

  /** One matching: greedy on the chances, then the rest, and under the fixed score local search. */
  int[] round(LocalProblem problem, RunTask task) {
    RunSettings settings = RunSettings.plain(problem.job().seed(), problem.fixed());
    RowBlock chances = likelier.chances(1 - UNSHARED, UNSHARED);
    int[] likeliest = GreedyMatching.of(chances, problem.fixed(), problem.b().vertices());
    // A prior's entries are the user's own proposals, and stay however unlikely they are.
    float least =
        fit == null ? LEAST_CHANCE_OF_A_PARTNER : problem.prior() == null ? LEAST_FITTED_CHANCE : 0;
    for (int i = 0; i < likeliest.length; i++) {
      if (!settings.fixes(i) && likelier.chanceOfAPartner(i) < least) {
        likeliest[i] = Matching.NONE;
      }
    }
    int[] partners = Completion.complete(problem, likeliest, settings);
    return fit == null ? task.walk().polish(partners, chances, settings) : partners;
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

  private static boolean fixedScoreSuits(LocalProblem problem, Matching believed) {
    BlockMatching partners = BlockMatching.of(problem.a(), believed);
    return fixedScoreSuits(
        problem.a().shape(),
        Agreement.keep(partners, Overlap.of(problem.a(), problem.b(), partners)),
        believed.atLeast(SURE).matched(),
        problem.whole().matchable());
  }

  /** Whether a pair with this keep, and so many pairs that are {@link #SURE}, needs no fit. */
  static boolean fixedScoreSuits(Shape shape, double keep, int sure, int matchable) {
    // What weights and directions are worth varies more than any constant allows for.
    return (keep >= LEAST_KEEP && !shape.weighted() && !shape.directed())
        || sure >= NEARLY_ALL * matchable;
  }

  private static boolean affordable(Job job, DriverCopy copy) {
    if (!copy.fits()) {
      job.progress()
          .warn(
              "The score was not fitted to this pair, so fewer vertices may be found than could be. "
                  + copy.shortage()
                  + (job.checkpoints().enabled() ? " Then give a new --checkpoint too." : ""));
    }
    return copy.fits();
  }
}
