package org.grampa.match;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Blocks;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.assess.Assessment;
import org.grampa.match.assess.Ensemble;
import org.grampa.match.assess.Guesses;
import org.grampa.match.assess.Rival;
import org.grampa.match.assess.SeedCheck;
import org.grampa.match.assess.Significance;
import org.grampa.match.assess.StartSearch;
import org.grampa.match.assess.Verdict;
import org.grampa.match.blocking.Blocking;
import org.grampa.match.evidence.DriverCopy;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.run.LargePairRunner;
import org.grampa.match.run.Runner;
import org.grampa.match.run.SmallPairRunner;
import org.grampa.match.start.Anchors;
import org.grampa.match.start.AttributeAnchors;

/**
 * The stages of the default method, from the starts to the verdict, with A as the smaller graph.
 */
final class Inference {
  /**
   * Attributes that single out this share of the vertices identify people, whatever the edges say.
   */
  private static final double SINGLED_OUT = 0.01;

  private final Runner runner;
  private final MatchProblem problem;
  private final Hints hints;
  private final Graph a;
  private final Graph b;
  private final DriverCopy copy;

  /** On a large pair, the candidates that the attributes and the prior give. */
  private final List<Blocks<RowBlock>> similar = new ArrayList<>();

  Inference(Runner runner, Hints hints) {
    this.runner = runner;
    this.hints = hints;
    problem = runner.problem();
    a = problem.a();
    b = problem.b();
    copy = new DriverCopy(problem, hints);
    if (runner instanceof SmallPairRunner
        && (hints.typesOfA() != null || !hints.attributes().isEmpty())
        && !copy.fits()) {
      throw new BadInputException("Attributes and types need a fitted score. " + copy.shortage());
    }
  }

  Inferred run(int effort) {
    Guesses guesses = hints.describesVertices() ? guess() : Guesses.NONE;
    int seeds = problem.seedCount();
    // Seeds for most vertices may come from an earlier search, and then are no test of the edges.
    boolean independent = seeds > 0 && 2L * seeds <= Math.min(a.vertices(), b.vertices());
    double ofSeeds =
        !independent ? 0 : Significance.ofGivenPairs(a, b, problem.known(), Anchors.NONE);
    // So may a prior.
    double ofGuesses = problem.prior() == null ? guesses.significance() : 0;
    boolean enoughKnown =
        ((seeds >= Estimate.ENOUGH_SEEDS && ofSeeds >= Verdict.MATCH_FROM)
                || (guesses.best().count() >= Estimate.ENOUGH_SEEDS
                    && ofGuesses >= Verdict.MATCH_FROM))
            && (runner instanceof LargePairRunner || copy.fits());
    Anchors byAttributes = hints.attributes().isEmpty() ? Anchors.NONE : guesses.best();
    Ensemble ensemble =
        Ensemble.of(runner, StartSearch.run(runner, byAttributes, enoughKnown, effort));
    double ofEdges = Significance.ofAgreement(a, b, ensemble.agreement(), ensemble.chance());
    boolean edgesAgree =
        ofEdges >= Verdict.MATCH_FROM || (hints.prior() == null && ensemble.attempt().tookOff());
    Rounded rounded =
        runner instanceof SmallPairRunner small
            ? WholeRounding.of(small, copy, ensemble, guesses, edgesAgree)
            : PartRounding.of(
                (LargePairRunner) runner, copy, ensemble, similar, guesses, edgesAgree);
    // The user vouches for a prior, so its best pairs count however small their lead.
    boolean singledOut =
        (problem.prior() == null ? guesses.anchors().singledOut() : guesses.best().count())
            > SINGLED_OUT * Math.min(AttributeAnchors.MOST_SEARCHED, a.vertices());
    return judge(ensemble, rounded, Math.max(ofSeeds, ofGuesses), singledOut);
  }

  private Guesses guess() {
    if (runner instanceof SmallPairRunner small) {
      return copy.fits() ? Guesses.of(small.local(), copy.ofVertices()) : Guesses.NONE;
    }
    problem.job().stage("attributes");
    if (!hints.attributes().isEmpty()) {
      similar.add(Blocking.candidates(a, b, hints.attributes()).cut());
    }
    Stream.ofNullable(hints.prior()).forEach(similar::add);
    return similar.stream()
        .map(pairs -> Guesses.of(a, b, Blocking.guesses(a, b, pairs)))
        .max(Comparator.comparingDouble(Guesses::significance))
        .orElseThrow();
  }

  private Inferred judge(
      Ensemble ensemble, Rounded rounded, double ofGivenPairs, boolean singledOut) {
    double heldOut = rounded.heldOutAccuracy();
    if (problem.seedCount() > 0 && Double.isNaN(heldOut)) {
      heldOut = SeedCheck.heldOutAccuracy(runner, ensemble.attempt().anchors());
    }
    BlockMatching partners = rounded.matching();
    Overlap overlap = Overlap.of(a, b, partners);
    boolean equal = overlap.commonEdges() == Math.max(a.edges(), b.edges());
    double agreement =
        Math.max(ensemble.agreement(), equal ? Agreement.of(a, b, partners, overlap) : 0);
    double significance = significance(ofGivenPairs, rounded, agreement, ensemble.chance());
    Verdict verdict = Verdict.of(significance, agreement == 1 || singledOut);
    double keep = Agreement.keep(partners, overlap);
    boolean copies =
        equal && agreement == 1 && a.vertices() == b.vertices() && rounded.peers() != null;
    Confidence confidence = Confidence.of(rounded, verdict, copies);
    Confidence.Rated rated =
        confidence.rate(rounded, SeedCheck.reliability(problem, overlap, keep));
    BlockMatching matching = rated.matching();
    Lessons lessons = rounded.lessons().apply(matching);
    Rival rival = rounded.rival();
    return new Inferred(
        matching,
        overlap,
        new Assessment(
            verdict,
            agreement,
            ensemble.chance(),
            Math.min(1, matching.expectedRight() / Math.min(a.vertices(), b.vertices())),
            keep),
        () -> confidence.chances(rounded),
        rated.contradicted(),
        new Findings(
            significance,
            Double.isNaN(heldOut) ? null : heldOut,
            rival == null
                ? null
                : new Findings.SecondSolution(rival.run().agreement(), rival.share()),
            lessons.evidence(),
            lessons.types()),
        () -> rounded.explanation().apply(matching),
        ensemble);
  }

  /** The dearest measure is taken last, and only while the verdict is open. */
  private double significance(
      double ofGivenPairs, Rounded rounded, double agreement, double chance) {
    double highest = Math.max(ofGivenPairs, Significance.ofAgreement(a, b, agreement, chance));
    Double logBayesFactor = rounded.logBayesFactor();
    if (logBayesFactor != null) {
      return Math.max(highest, Math.sqrt(2 * Math.max(0, logBayesFactor)));
    }
    return highest >= Verdict.MATCH_FROM
        ? highest
        : Math.max(highest, Significance.ofRegrowth(runner, "regrowth", rounded.matching()));
  }
}
