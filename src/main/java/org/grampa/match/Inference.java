package org.grampa.match;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.grampa.graph.Graph;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.assess.AgainstChance;
import org.grampa.match.assess.Assessment;
import org.grampa.match.assess.Attempt;
import org.grampa.match.assess.Guesses;
import org.grampa.match.assess.Judgement;
import org.grampa.match.assess.Rival;
import org.grampa.match.assess.Rounded;
import org.grampa.match.assess.Significance;
import org.grampa.match.assess.StartSearch;
import org.grampa.match.assess.Verdict;
import org.grampa.match.attribute.VertexEvidence;
import org.grampa.match.confidence.Rating;
import org.grampa.match.confidence.Signs;
import org.grampa.match.evidence.Features;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.HeldOut;
import org.grampa.match.score.Model;
import org.grampa.match.start.Anchors;

/**
 * The stages of the default method, from the starts to the confidence, with A as the smaller graph.
 */
public final class Inference {
  /**
   * Up to so many vertices, the explanations have a column for two hops even if no run needed them.
   */
  private static final int MOST_IN_TWO_HOPS = 250_000;

  private static final int LISTED_TYPES = 20;

  /** All the evidence that was given. */
  private final Features features;

  private final double ofSeeds;
  private final Consumer<Signs> observer;

  private Inference(Features features, double ofSeeds, Consumer<Signs> observer) {
    this.features = features;
    this.ofSeeds = ofSeeds;
    this.observer = observer;
  }

  /** Neither the edges nor the attributes may hide a match that the other shows alone. */
  static Inferred run(MatchProblem problem, int effort) {
    Inferred first =
        run(problem, Anchors.NONE, effort, Linkage.mayReplaceEdges(problem), signs -> {});
    Findings findings = first.result().findings();
    Verdict shown = Verdict.of(Objects.requireNonNull(findings.significance()), false);
    boolean linked = findings.fit() != null;
    if (linked
        ? shown == Verdict.MATCH
        : shown != Verdict.WEAK || !Linkage.canDoWithoutEdges(problem)) {
      return first;
    }
    Inferred second =
        linked ? run(problem, Anchors.NONE, effort, false, signs -> {}) : Linkage.run(problem);
    boolean better = second.result().assessment().verdict() == Verdict.MATCH;
    (better ? first : second).result().release();
    return better ? second : first;
  }

  /**
   * Matches a pair from some anchors, and shows what its calibration would see. The trainer learns
   * from that.
   */
  public static void observe(MatchProblem problem, Anchors anchors, Consumer<Signs> observer) {
    run(problem, anchors, 0, Linkage.mayReplaceEdges(problem), observer);
  }

  private static Inferred run(
      MatchProblem problem,
      Anchors anchors,
      int effort,
      boolean mayLink,
      Consumer<Signs> observer) {
    if (problem.hints().describesVertices()) {
      problem.job().stage(problem.hints().logs() == null ? "attributes" : "events");
    }
    try (VertexEvidence ofVertices = VertexEvidence.of(problem);
        Features features = ofVertices.features(problem)) {
      Inference inference = new Inference(features, Significance.ofSeeds(problem), observer);
      Guesses guesses = Guesses.of(problem, ofVertices);
      if (mayLink && Math.max(guesses.significance(), inference.ofSeeds) < Verdict.MATCH_FROM) {
        return Linkage.run(problem);
      }
      List<Attempt> attempts =
          StartSearch.run(features, guesses, inference.ofSeeds, anchors, effort);
      if (!problem.hints().describesVertices() || !attempts.get(0).isMatchByEdgesAlone()) {
        return inference.judge(features, guesses, attempts);
      }
      // Useless attributes and priors have still steered the search, by their candidates. Without
      // them they cost only time.
      attempts.get(0).release();
      MatchProblem plain = problem.withoutDescriptions();
      try (VertexEvidence none = VertexEvidence.of(plain);
          Features ofEdges = none.features(plain)) {
        return inference.judge(
            ofEdges,
            Guesses.NONE,
            StartSearch.run(ofEdges, Guesses.NONE, inference.ofSeeds, anchors, effort));
      }
    }
  }

  private Inferred judge(Features used, Guesses guesses, List<Attempt> attempts) {
    MatchProblem problem = used.problem();
    Judgement judgement = Judgement.of(used, attempts);
    problem.job().stage("round");
    Rounded rounded = Rounded.of(features.problem(), judgement);
    AgainstChance test = AgainstChance.of(problem, judgement, rounded, guesses, ofSeeds);
    Inferred inferred =
        conclude(judgement, rounded, test, Rating.of(problem, judgement, rounded, test, observer));
    rounded.release();
    judgement.release();
    return inferred;
  }

  private Inferred conclude(
      Judgement judgement, Rounded rounded, AgainstChance test, Rating rating) {
    MatchProblem problem = features.problem();
    Graph b = problem.b();
    Attempt attempt = judgement.attempt();
    BlockMatching matching = rating.matching();
    Model fitted = judgement.ensemble().model();
    Model model = fitted.withSide(Arrays.copyOf(fitted.side(), features.usualWeights().length));
    Model explaining = model.withTwoHops(model.twoHops() || b.vertices() <= MOST_IN_TWO_HOPS);
    Rival rival = judgement.rival();
    HeldOut heldOut = attempt.heldOut();
    Findings findings =
        new Findings(
            test.significance(),
            Double.isNaN(heldOut.accuracy()) ? null : heldOut.accuracy(),
            rival == null
                ? null
                : new Findings.SecondSolution(rival.attempt().first().agreement(), rival.share()),
            problem.hints().needsFit() || !attempt.beyondDoubt()
                ? Worths.of(features, model, matching)
                : List.of(),
            features.links(model.types(), rounded.overlap().commonEdges(), LISTED_TYPES),
            new Findings.Checks(
                rating.overlap(),
                rating.demoted(),
                problem.hints().prior() == null
                    ? null
                    : Double.valueOf(judgement.prior().dependence())),
            null,
            null);
    return new Inferred(
        new AutoResult(
            matching,
            rounded.overlap(),
            new Assessment(
                rating.verdict(),
                test.agreement(),
                judgement.chance(),
                Math.min(
                    1, matching.expectedRight() / Math.min(problem.a().vertices(), b.vertices())),
                Agreement.keep(matching, rounded.overlap())),
            rating.candidates(),
            rating.contradicted(),
            Arrays.stream(attempt.first().run().convergence()).boxed().toList(),
            attempt.start(),
            judgement.ensemble().runs(),
            findings,
            () ->
                Inferred.review(
                    problem, unused -> explaining, matching, review -> review.explain(1))),
        model);
  }
}
