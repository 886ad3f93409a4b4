package org.grampa.match.model;

import java.io.Serializable;
import org.grampa.graph.pair.BlockMatching;
import org.jspecify.annotations.Nullable;

/**
 * One run to make.
 *
 * @param name names its checkpoint
 * @param seed decides ties, and which edges are ignored
 * @param ignoredEdges the share of A's edges that this run does not see
 * @param fixed pairs that may not change
 * @param forbidden pairs that may not be taken
 * @param start the anchors
 */
public record RunPlan(
    String name,
    long seed,
    float ignoredEdges,
    @Nullable BlockMatching fixed,
    @Nullable BlockMatching forbidden,
    BlockMatching start,
    Effort effort) {

  /**
   * How far a run goes.
   *
   * @param least an agreement below which the propagation's outcome is not worth improving
   * @param enough an agreement beyond which the run need not search for a higher one
   */
  public record Effort(int mostRounds, double least, double enough) implements Serializable {
    /** Road and power networks, where a match spreads one hop a round, need about a hundred. */
    static final Effort FULL = new Effort(200, 0, Double.POSITIVE_INFINITY);
  }

  /** A run with no seeds. */
  public static RunPlan unseeded(String name, BlockMatching start, long seed) {
    return new RunPlan(name, seed, 0, null, null, start, Effort.FULL);
  }

  public static RunPlan plain(MatchProblem problem, String name, BlockMatching start, long seed) {
    return unseeded(name, start, seed).fixing(problem.seeds());
  }

  public static RunPlan perturbed(
      MatchProblem problem, String name, BlockMatching start, long seed) {
    return new RunPlan(
        name, seed, RunSettings.IGNORED_EDGES, problem.seeds(), null, start, Effort.FULL);
  }

  public RunPlan fixing(@Nullable BlockMatching pairs) {
    return new RunPlan(name, seed, ignoredEdges, pairs, forbidden, start, effort);
  }

  public RunPlan forbidding(@Nullable BlockMatching pairs) {
    return new RunPlan(name, seed, ignoredEdges, fixed, pairs, start, effort);
  }

  public RunPlan within(int rounds) {
    return with(new Effort(rounds, effort.least, effort.enough));
  }

  /** The run need not search for a higher agreement than this. */
  public RunPlan contentWith(double agreement) {
    return with(new Effort(effort.mostRounds, effort.least, agreement));
  }

  /** The run ends with its propagation, unless that reaches this agreement. */
  public RunPlan onTrial(double agreement) {
    return with(new Effort(effort.mostRounds, agreement, effort.enough));
  }

  private RunPlan with(Effort other) {
    return new RunPlan(name, seed, ignoredEdges, fixed, forbidden, start, other);
  }

  /** The settings with their pairs on the driver. Only for a pair that is known to be small. */
  public RunSettings collectSettings() {
    return new RunSettings(
        seed,
        ignoredEdges,
        fixed == null ? new int[0] : fixed.collect().partners(),
        forbidden == null ? new int[0] : forbidden.collect().partners());
  }
}
