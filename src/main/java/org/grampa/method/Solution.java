package org.grampa.method;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.grampa.engine.Blocks;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.Findings;
import org.grampa.match.assess.Assessment;
import org.grampa.match.fit.Explanation;
import org.grampa.report.ReportData.Convergence;
import org.jspecify.annotations.Nullable;

/**
 * What any method finds, in one form.
 *
 * @param contradictedSeeds vertices of A whose seed the structure speaks against
 * @param settings what the method really used, ready for JSON
 * @param explanation works out each source's part in every match. Only a solution that {@code auto}
 *     has just found has one
 */
public record Solution(
    Matching matching,
    Overlap overlap,
    Assessment assessment,
    @Nullable Blocks<RowBlock> candidates,
    int[] contradictedSeeds,
    Convergence convergence,
    Map<String, Object> settings,
    Findings findings,
    @Nullable Supplier<Explanation> explanation) {

  /** A solution with no findings and no explanation. */
  public Solution(
      Matching matching,
      Overlap overlap,
      Assessment assessment,
      @Nullable Blocks<RowBlock> candidates,
      int[] contradictedSeeds,
      Convergence convergence,
      Map<String, Object> settings) {
    this(
        matching,
        overlap,
        assessment,
        candidates,
        contradictedSeeds,
        convergence,
        settings,
        Findings.NONE,
        null);
  }

  /**
   * The solution with only the pairs that have at least this confidence. The verdict and the noise
   * still describe the whole search.
   */
  public Solution atLeast(float least, Graph a, Graph b) {
    int[] partners = matching.atLeast(least).partners();
    if (Arrays.equals(partners, matching.partners())) {
      return this;
    }
    float[] confidence = Objects.requireNonNull(matching.confidence()).clone();
    double expected = 0;
    for (int vertex = 0; vertex < partners.length; vertex++) {
      confidence[vertex] = partners[vertex] == Matching.NONE ? 0 : confidence[vertex];
      expected += confidence[vertex];
    }
    return new Solution(
        new Matching(partners, confidence),
        Overlap.of(a, b, partners),
        new Assessment(
            assessment.verdict(),
            assessment.agreement(),
            assessment.chanceAgreement(),
            Math.min(1, expected / Math.min(a.vertices(), b.vertices())),
            assessment.estimatedKeep()),
        candidates,
        contradictedSeeds,
        convergence,
        settings,
        findings,
        explanation);
  }
}
