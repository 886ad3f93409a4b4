package org.grampa.match;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grampa.graph.Attribute;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.assess.Assessment;
import org.grampa.match.assess.Verdict;
import org.grampa.match.attribute.VertexEvidence;
import org.grampa.match.attribute.Vetoes;
import org.grampa.match.confidence.Confidence;
import org.grampa.match.evidence.Features;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.Chances;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Completion;
import org.grampa.match.propagate.Propagation;
import org.grampa.match.propagate.Run;
import org.grampa.match.propagate.RunPlan;
import org.grampa.match.score.Impostors;
import org.grampa.match.score.Model;
import org.grampa.match.score.Network;

/**
 * The stages where no vertex's match tells of another's: under a public side, or between tables
 * with few relations or none. Nothing spreads, so one run needs no start and no regrowth. Its
 * rounds fit the evidence and share out the columns, and the {@link Impostors} give the confidence
 * and the verdict.
 */
final class Linkage {
  private Linkage() {}

  /** Whether the edges are so few that the attributes go first, unless those bear them out. */
  static boolean mayReplaceEdges(MatchProblem problem) {
    return canDoWithoutEdges(problem) && problem.hasFewEdges();
  }

  /** Only edges can tell one code from a row's number, so they are never left aside for it. */
  static boolean canDoWithoutEdges(MatchProblem problem) {
    Hints hints = problem.hints();
    return hints.logs() == null && !hints.attributes().isEmpty() && !restsOnOneCode(hints);
  }

  static Inferred run(MatchProblem problem) {
    problem.job().stage(start(problem));
    MatchProblem described = described(problem);
    try (VertexEvidence ofVertices = VertexEvidence.of(described);
        Features features = ofVertices.features(described)) {
      problem.job().stage("propagate");
      Run run = Propagation.run(features, plan(features));
      problem.job().stage("round");
      Inferred inferred = conclude(problem, features, run);
      run.chances().release();
      return inferred;
    }
  }

  private static String start(MatchProblem problem) {
    return problem.hints().publicSide() == null ? "attributes" : "events";
  }

  /** The events of a public side are laid out from its edges. */
  private static MatchProblem described(MatchProblem problem) {
    return problem.hints().publicSide() == null ? problem.withoutEdges() : problem;
  }

  /**
   * A score is then a pair's log-likelihood ratio, less the logarithm of the columns to choose
   * from.
   */
  static Model model(Features features) {
    MatchProblem problem = features.problem();
    double choices = (double) problem.b().vertices() / problem.targets(problem.b());
    Model model = Model.of(Network.constant((float) StrictMath.log(choices)), features);
    return problem.hints().logs() == null ? model.withSide(features.usualWeights()) : model;
  }

  /** One number or code may be a row's number in both tables, and nothing here could tell. */
  private static boolean restsOnOneCode(Hints hints) {
    return hints.logs() == null
        && hints.prior() == null
        && hints.attributes().size() == 1
        && List.of(Attribute.Kind.CATEGORY, Attribute.Kind.NUMBER)
            .contains(hints.attributes().get(0).kind());
  }

  private static Findings.Fit fit(Features features, Model model) {
    int first = features.problem().hints().prior() == null ? 0 : features.sideWidths()[0];
    return new Findings.Fit(
        doubles(model.side()).skip(first).toList(), doubles(model.impostors().store()).toList());
  }

  private static Stream<Double> doubles(float[] values) {
    return IntStream.range(0, values.length).mapToObj(k -> (double) values[k]);
  }

  private static RunPlan plan(Features features) {
    MatchProblem problem = features.problem();
    return RunPlan.of(
            "linkage", problem.job().seed(), model(features), BlockMatching.empty(problem.a()))
        .fixing(problem.seeds())
        .within(RunPlan.Limits.UNDAMPED)
        .fitting();
  }

  private static Inferred conclude(MatchProblem problem, Features features, Run run) {
    Model model = run.model();
    double significance =
        Math.min(
            model.impostors().significance(),
            restsOnOneCode(problem.hints()) ? Verdict.WEAK_FROM : Double.MAX_VALUE);
    Verdict verdict = Verdict.of(significance, false);
    Confidence confidence = Confidence.of(verdict, significance, false, run.heldOut());
    BlockMatching rounded =
        Vetoes.apply(problem, Completion.round(features.problem(), run.chances()));
    BlockMatching matching = confidence.rate(Chances.rate(run.chances(), rounded), problem.seeds());
    rounded.blocks().release();
    Overlap overlap = problem.overlap(matching);
    int targets = Math.min(problem.targets(problem.a()), problem.targets(problem.b()));
    double found = Math.min(1, matching.expectedRight() / targets);
    Findings findings =
        new Findings(
            significance,
            Double.isNaN(run.heldOut().accuracy()) ? null : run.heldOut().accuracy(),
            null,
            Worths.of(features, model, matching),
            List.of(),
            new Findings.Checks(
                verdict == Verdict.NO_MATCH
                    ? null
                    : Double.valueOf(Math.max(found, model.impostors().present())),
                verdict == Verdict.MATCH && run.heldOut().refutesSurePairs(),
                null),
            null,
            problem.hints().logs() == null ? fit(features, model) : null);
    return new Inferred(
        new AutoResult(
            matching,
            overlap,
            new Assessment(
                verdict,
                Agreement.of(problem.a(), problem.b(), problem.withPublic(matching), overlap),
                Agreement.byChance(problem.a(), problem.b(), overlap),
                found,
                Agreement.keep(matching, overlap)),
            Chances.scaled(run.chances(), confidence.trust()).cut(),
            new int[0],
            Arrays.stream(run.convergence()).boxed().toList(),
            start(problem),
            1,
            findings,
            () ->
                Inferred.review(
                    described(problem), unused -> model, matching, review -> review.explain(1))),
        model);
  }
}
