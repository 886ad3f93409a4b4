package org.grampa.match;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.grampa.engine.Job;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.match.evidence.DriverCopy;
import org.grampa.match.evidence.Features;
import org.grampa.match.evidence.KnownPair;
import org.grampa.match.evidence.TypeCorrespondence;
import org.grampa.match.fit.Explanation;
import org.grampa.match.fit.Fit;
import org.grampa.match.fit.SelfTraining;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Beliefs;
import org.jspecify.annotations.Nullable;

/** What a fit has learned of a pair: the worth of each source, and which types correspond. */
record Lessons(List<Findings.Worth> evidence, List<TypeCorrespondence.Link> types)
    implements Serializable {
  static final Lessons NONE = new Lessons(List.of(), List.of());

  private static final int EXPLAINED_SAMPLE = 2000;
  private static final int LISTED_TYPES = 20;

  /** Reads them off the matches of the vertices that {@code shown} accepts. */
  static Lessons of(
      Job job, KnownPair pair, Features features, Fit fit, Matching matching, IntPredicate shown) {
    int[] vertices =
        IntStream.range(0, matching.partners().length)
            .filter(v -> matching.partners()[v] != Matching.NONE && shown.test(v))
            .limit(EXPLAINED_SAMPLE)
            .toArray();
    Explanation sample = Explanation.of(job, features, fit.weights(), matching, vertices);
    List<Findings.Worth> evidence =
        IntStream.range(0, sample.sources().size())
            .mapToObj(s -> new Findings.Worth(sample.sources().get(s), sample.worth(s)))
            .toList();
    List<KnownPair.Types> types = pair.types();
    if (types.isEmpty()) {
      return new Lessons(evidence, List.of());
    }
    RowBlock sure = Beliefs.matrix(0, matching.atLeast(0.25f).partners(), 1);
    return new Lessons(
        evidence,
        new TypeCorrespondence(types.get(0), types.get(1), sure)
            .strongest(LISTED_TYPES, features.a().directed()));
  }

  /**
   * Explains all matches. Where no score was fitted on the driver, one is fitted for this alone.
   */
  static Explanation explain(
      MatchProblem problem, DriverCopy copy, @Nullable Fit fit, BlockMatching pairs) {
    Job job = problem.job();
    Matching matching = pairs.collect();
    int[] seeds = problem.known().collect().partners();
    Fit used =
        fit == null
            ? SelfTraining.of(job, copy.features(), seeds, matching, v -> false, v -> true, false)
            : fit;
    int[] vertices =
        IntStream.range(0, seeds.length)
            .filter(v -> matching.partners()[v] != Matching.NONE)
            .toArray();
    return Explanation.of(job, copy.features(), used.weights(), matching, vertices);
  }
}
