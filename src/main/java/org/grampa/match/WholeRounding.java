package org.grampa.match;

import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.grampa.graph.Colours;
import org.grampa.graph.Graph;
import org.grampa.graph.Ranges;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.assess.Consensus;
import org.grampa.match.assess.Ensemble;
import org.grampa.match.assess.Guesses;
import org.grampa.match.evidence.DriverCopy;
import org.grampa.match.fit.Fit;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.run.SmallPairRunner;
import org.grampa.match.sample.ExactPosterior;
import org.grampa.match.sample.Isomorphism;

/** Estimates and rounds a small pair as a whole, on the driver's threads. */
final class WholeRounding {
  private WholeRounding() {}

  static Rounded of(
      SmallPairRunner runner,
      DriverCopy copy,
      Ensemble ensemble,
      Guesses guesses,
      boolean edgesAgree) {
    LocalProblem problem = runner.local();
    Graph a = problem.a();
    Estimate estimate = Estimate.ofWhole(problem, copy, ensemble, guesses, edgesAgree);
    problem.job().stage("round");
    Consensus consensus = estimate.consensus();
    Fit fit = estimate.fit();
    ExactPosterior exact = estimate.exact();
    Matching matching = consensus.rate(round(runner, estimate));
    float[] chances = Objects.requireNonNull(matching.confidence());
    for (int v = 0; exact == null && v < problem.fixed().length; v++) {
      if (problem.fixed()[v] != Matching.NONE) {
        chances[v] = fit == null ? 1 : fit.reliability(v, matching.partners()[v]);
      }
    }
    Ranges ranges = a.ranges();
    Colours colours = consensus.inA();
    return new Rounded(
        BlockMatching.of(a, matching),
        () -> a.engine().distribute(consensus.chances(1, 0).split(ranges)),
        fit == null && colours.stable()
            ? a.engine()
                .generate(
                    ranges.count(),
                    i ->
                        IntStream.range(ranges.start(i), ranges.end(i))
                            .map(colours::peers)
                            .toArray())
            : null,
        exact == null ? null : exact.logBayesFactor(),
        fit == null ? Double.NaN : fit.heldOutAccuracy(),
        estimate.rival(),
        rated ->
            fit == null
                ? Lessons.NONE
                : Lessons.of(
                    problem.job(), copy.pair(), copy.features(), fit, rated.collect(), v -> true),
        rated -> Lessons.explain(runner.problem(), copy, fit, rated));
  }

  /** Two copies of one graph are matched edge for edge. */
  private static int[] round(SmallPairRunner runner, Estimate estimate) {
    LocalProblem problem = runner.local();
    Consensus consensus = estimate.likelier();
    Optional<int[]> exact =
        estimate.fit() != null
            ? Optional.empty()
            : Isomorphism.find(problem.whole(), consensus.inA(), consensus.inB());
    return exact
        .filter(
            all -> Overlap.of(problem.a(), problem.b(), all).commonEdges() == problem.a().edges())
        .orElseGet(() -> estimate.round(problem, runner.task()));
  }
}
