package org.grampa.match;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.grampa.assign.GreedyMatching;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.assess.Assessment;
import org.grampa.match.assess.Assessor;
import org.grampa.match.assess.Consensus;
import org.grampa.match.assess.Ensemble;
import org.grampa.match.assess.Rival;
import org.grampa.match.assess.SeedCheck;
import org.grampa.match.assess.Significance;
import org.grampa.match.assess.StartSearch;
import org.grampa.match.assess.Verdict;
import org.grampa.match.evidence.DriverCopy;
import org.grampa.match.evidence.KnownPair;
import org.grampa.match.evidence.TypeCorrespondence;
import org.grampa.match.fit.Explanation;
import org.grampa.match.fit.Fit;
import org.grampa.match.fit.SelfTraining;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.propagate.Completion;
import org.grampa.match.run.Runner;
import org.grampa.match.start.Anchors;
import org.grampa.match.start.AttributeAnchors;
import org.jspecify.annotations.Nullable;

/**
 * The stages of the default method, from the starts to the verdict, with A as the smaller graph.
 */
final class Inference {
  /** A vertex that the runs of the fixed score mostly leave unmatched stays so. */
  private static final float LEAST_CHANCE_OF_A_PARTNER = 0.35f;

  /**
   * The fitted score also gives weight to the partners that it never listed, so its bar is lower.
   */
  private static final float LEAST_FITTED_CHANCE = 0.01f;

  /** In rounding, the weight of the runs' own choices beside the shared chances. */
  private static final float UNSHARED = 0.1f;

  /**
   * Attributes that single out this share of the vertices identify people, whatever the edges say.
   */
  private static final double SINGLED_OUT = 0.01;

  private static final int EXPLAINED_SAMPLE = 2000;
  private static final int LISTED_TYPES = 20;

  private final Runner runner;
  private final MatchProblem problem;
  private final Job job;
  private final Graph a;
  private final Graph b;
  private final DriverCopy copy;

  Inference(Runner runner, Hints hints) {
    this.runner = runner;
    problem = runner.problem();
    job = problem.job();
    a = problem.a();
    b = problem.b();
    copy = new DriverCopy(problem, hints);
    if (hints.needsFit()
        && !copy.fits()
        && (hints.typesOfA() != null || !hints.attributes().isEmpty())) {
      throw new BadInputException("Attributes and types need a fitted score. " + copy.shortage());
    }
  }

  Inferred run(int effort) {
    Hints hints = copy.hints();
    AttributeAnchors guesses =
        hints.describesVertices() && copy.fits()
            ? AttributeAnchors.find(
                job, copy.ofVertices(), each -> Significance.ofGuesses(a, b, each))
            : AttributeAnchors.NONE;
    int seeds = new Matching(problem.fixed()).matched();
    // Seeds for most vertices may come from an earlier search, and then are no test of the edges.
    boolean independent = seeds > 0 && 2 * seeds <= Math.min(a.vertices(), b.vertices());
    double ofSeeds =
        !independent ? 0 : Significance.ofGivenPairs(a, b, problem.fixed(), new int[0]);
    // So may a prior.
    double ofGuesses = problem.prior() == null ? Significance.ofGuesses(a, b, guesses) : 0;
    boolean enoughKnown =
        copy.fits()
            && ((seeds >= Estimate.ENOUGH_SEEDS && ofSeeds >= Verdict.MATCH_FROM)
                || (guesses.best().count() >= Estimate.ENOUGH_SEEDS
                    && ofGuesses >= Verdict.MATCH_FROM));
    Anchors byAttributes = hints.attributes().isEmpty() ? Anchors.NONE : guesses.best();
    Ensemble ensemble =
        Ensemble.of(runner, StartSearch.run(runner, copy, byAttributes, enoughKnown, effort));
    double ofEdges = Significance.ofAgreement(a, b, ensemble.agreement(), ensemble.chance());
    boolean edgesAgree =
        ofEdges >= Verdict.MATCH_FROM || (hints.prior() == null && ensemble.attempt().tookOff());
    Estimate estimate = Estimate.of(problem, copy, ensemble, guesses, edgesAgree);
    double heldOut = estimate.fit() == null ? Double.NaN : estimate.fit().heldOutAccuracy();
    if (seeds > 0 && Double.isNaN(heldOut)) {
      heldOut = SeedCheck.heldOutAccuracy(runner, ensemble.attempt().anchors());
    }

    job.stage("round");
    int[] partners = round(estimate);
    Overlap overlap = Overlap.of(a, b, partners);
    boolean equal = overlap.commonEdges() == Math.max(a.edges(), b.edges());
    double agreement =
        Math.max(ensemble.agreement(), equal ? Agreement.of(a, b, partners, overlap) : 0);
    double significance =
        significance(
            Math.max(ofSeeds, ofGuesses), estimate, partners, agreement, ensemble.chance());
    // The user vouches for a prior, so its best pairs count however small their lead.
    boolean singledOut =
        (problem.prior() == null ? guesses.singledOut() : guesses.best().count())
            > SINGLED_OUT * Math.min(AttributeAnchors.MOST_SEARCHED, a.vertices());
    Verdict verdict = Verdict.of(significance, agreement == 1 || singledOut);
    double keep = Assessor.keep(a, b, partners, overlap);
    boolean copies =
        equal
            && agreement == 1
            && a.vertices() == b.vertices()
            && estimate.fit() == null
            && estimate.consensus().inA().stable();
    Confidence confidence = new Confidence(problem, estimate, verdict, copies);
    Matching matching =
        confidence.rate(partners, SeedCheck.reliability(problem, partners, overlap, keep));
    float[] rates = Objects.requireNonNull(matching.confidence());
    double expected = IntStream.range(0, rates.length).mapToDouble(i -> rates[i]).sum();
    return new Inferred(
        matching,
        overlap,
        new Assessment(
            verdict,
            agreement,
            ensemble.chance(),
            Math.min(1, expected / Math.min(a.vertices(), b.vertices())),
            keep),
        confidence::chances,
        confidence.contradicted(),
        findings(significance, heldOut, estimate.rival(), estimate.fit(), matching),
        () -> explain(estimate.fit(), matching, partners.length),
        ensemble);
  }

  /** The dearest measure is taken last, and only while the verdict is open. */
  private double significance(
      double ofGivenPairs, Estimate estimate, int[] partners, double agreement, double chance) {
    double highest = Math.max(ofGivenPairs, Significance.ofAgreement(a, b, agreement, chance));

    if (estimate.exact() != null) {
      return Math.max(highest, Math.sqrt(2 * Math.max(0, estimate.exact().logBayesFactor())));
    }
    return highest >= Verdict.MATCH_FROM
        ? highest
        : Math.max(highest, Significance.ofRegrowth(runner, "regrowth", partners));
  }

  private int[] round(Estimate estimate) {
    Consensus consensus = estimate.likelier();
    RunSettings settings = RunSettings.plain(job.seed(), problem.fixed());
    RowBlock chances = consensus.chances(1 - UNSHARED, UNSHARED);
    int[] likeliest = GreedyMatching.of(chances, problem.fixed(), b.vertices());
    // A prior's entries are the user's own proposals, and stay however unlikely they are.
    float least =
        estimate.fit() == null
            ? LEAST_CHANCE_OF_A_PARTNER
            : problem.prior() == null ? LEAST_FITTED_CHANCE : 0;
    for (int i = 0; i < likeliest.length; i++) {
      if (!settings.fixes(i) && consensus.chanceOfAPartner(i) < least) {
        likeliest[i] = Matching.NONE;
      }
    }
    int[] partners = Completion.complete(problem, likeliest, settings);
    return estimate.fit() == null
        ? runner.polish(partners, chances, consensus.inA(), consensus.inB())
        : partners;
  }

  private Findings findings(
      double significance,
      double heldOut,
      @Nullable Rival rival,
      @Nullable Fit fit,
      Matching matching) {
    List<Findings.Worth> evidence = List.of();
    List<TypeCorrespondence.Link> links = List.of();
    if (fit != null) {
      Explanation sample = explain(fit, matching, EXPLAINED_SAMPLE);
      evidence =
          IntStream.range(0, sample.sources().size())
              .mapToObj(s -> new Findings.Worth(sample.sources().get(s), sample.worth(s)))
              .toList();
      List<KnownPair.Types> types = copy.pair().types();
      if (!types.isEmpty()) {
        RowBlock sure = Beliefs.tally(List.of(matching.atLeast(0.25f).partners()), 1);
        links =
            new TypeCorrespondence(types.get(0), types.get(1), sure)
                .strongest(LISTED_TYPES, a.shape().directed());
      }
    }
    return new Findings(
        significance,
        Double.isNaN(heldOut) ? null : heldOut,
        rival == null ? null : new Findings.SecondSolution(rival.run().agreement(), rival.share()),
        evidence,
        links);
  }

  /**
   * Explains the first so many matches. Where no score was fitted, one is fitted for this alone.
   */
  private Explanation explain(@Nullable Fit fit, Matching matching, int count) {
    float[] weights =
        (fit == null
                ? SelfTraining.of(
                    job, copy.features(), problem.fixed(), matching, v -> false, false)
                : fit)
            .weights();
    int[] vertices =
        IntStream.range(0, a.vertices())
            .filter(v -> matching.partners()[v] != Matching.NONE)
            .limit(count)
            .toArray();
    return Explanation.of(job, copy.features(), weights, matching, vertices);
  }
}
