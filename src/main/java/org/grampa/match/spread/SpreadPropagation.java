package org.grampa.match.spread;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import org.grampa.engine.Blocks;
import org.grampa.engine.Iteration;
import org.grampa.engine.Job;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.propagate.Cutoff;
import org.grampa.match.propagate.Growth;
import org.grampa.match.propagate.Marginals;
import org.grampa.match.propagate.MatchingBp;
import org.grampa.match.propagate.Propagation;

/**
 * The {@link Propagation} of a large pair. The beliefs stay beside A's blocks, the taken columns
 * beside B's, and the driver sees a few sums a round. A settled pair is not scored again, so late
 * rounds cost only the edges of the vertices that are still open.
 */
public final class SpreadPropagation {
  private static final int SWEEPS = 3;

  /** Rows with two strong witnesses seldom compete. */
  private static final int HURRIED_SWEEPS = 1;

  /**
   * A row settles only when its score is worth this share of its edges. With fewer of them matched,
   * the rest may still show a better partner.
   */
  private static final float SETTLING_SHARE = 0.3f;

  private static final int ROUNDS_BETWEEN_CUTS = 4;

  /** Cut blocks of beliefs, and the certainty after each round. */
  public record Outcome(Blocks<RowBlock> chances, double[] convergence) {}

  private SpreadPropagation() {}

  public static Outcome run(SpreadScorer scorer, RunPlan plan) {
    MatchProblem problem = scorer.problem();
    Job job = problem.job();
    String name = plan.name() + "-round";
    Outcome start = SavedBeliefs.load(problem, name).orElseGet(() -> start(plan));
    Growth growth = new Growth(problem.a(), problem.matchable());
    double[] history = start.convergence;
    try (Iteration<BeliefRows> beliefs =
            new Iteration<>(start.chances.map((i, pairs) -> BeliefRows.of(pairs)).cut());
        Iteration<BitSet> taken = new Iteration<>(scorer.noneTaken().keep())) {
      BeliefRows.Census census = BeliefRows.Census.of(problem.a(), beliefs.state());
      while (history.length < plan.effort().mostRounds() && !growth.ended(history)) {
        int number = history.length;
        job.engine().describe(job.progress().stageName() + ", round " + (number + 1));
        Optional<SpreadScorer.Scored> scored =
            scorer.round(beliefs.state(), taken.state(), census, plan, Cutoff.USUAL, history);
        if (scored.isEmpty()) {
          break;
        }
        census = advance(scorer, scored.get(), beliefs, taken, number);
        history = Arrays.copyOf(history, number + 1);
        history[number] = census.squares() / problem.a().vertices();
        SavedBeliefs.save(job, name, new Outcome(pairs(beliefs), history));
        Growth.report(job.progress(), history);
      }
      job.engine().describe(job.progress().stageName());
      return new Outcome(pairs(beliefs).cut(), history);
    }
  }

  private static Blocks<RowBlock> pairs(Iteration<BeliefRows> beliefs) {
    return beliefs.state().map((i, own) -> own.pairs());
  }

  private static BeliefRows.Census advance(
      SpreadScorer scorer,
      SpreadScorer.Scored scored,
      Iteration<BeliefRows> beliefs,
      Iteration<BitSet> taken,
      int number) {
    MatchProblem problem = scorer.problem();
    float perEdge = SETTLING_SHARE * scorer.score().reward();
    boolean cut = (number + 1) % ROUNDS_BETWEEN_CUTS == 0;
    try (scored) {
      Focus focus = scored.focus();
      Blocks<MatchingBp> bidders = scored.candidates().map((i, own) -> MatchingBp.open(own)).keep();
      Blocks<Marginals.Block> marginals =
          SpreadMatchingBp.solve(
              bidders, problem.b().ranges(), focus.hurried() ? HURRIED_SWEEPS : SWEEPS);
      beliefs.advance(
          scored.open().zip(marginals, (i, open, own) -> blend(open, own, focus, perEdge)), cut);
      BeliefRows.Census next = BeliefRows.Census.of(problem.a(), beliefs.state());
      taken.advance(scored.taken(), cut);
      taken.state().force();
      beliefs.state().dropShuffles();
      bidders.dropShuffles();
      bidders.release();
      beliefs.releaseSpent();
      taken.releaseSpent();
      return next;
    }
  }

  private static Outcome start(RunPlan plan) {
    Ranges ranges = plan.start().ranges();
    Blocks<int[]> fixed =
        plan.fixed() == null
            ? plan.start().blocks().map((i, block) -> new int[0])
            : plan.fixed().partners();
    return new Outcome(
        plan.start()
            .partners()
            .zip(fixed, (i, anchors, own) -> Propagation.start(ranges.start(i), anchors, own)),
        new double[0]);
  }

  /** A hurried round is not damped: its rows have strong witnesses, which will not sway. */
  private static BeliefRows blend(
      OpenRows open, Marginals.Block marginals, Focus focus, float perEdge) {
    RowBlock old = open.beliefs();
    RowBlock chances = marginals.chances();
    RowsBuilder blended = new RowsBuilder(old.firstRow(), old.rows());
    BitSet fresh = new BitSet();
    float kept = focus.hurried() ? 0 : Propagation.DAMPING;
    for (int r = 0; r < old.rows(); r++) {
      float certain = marginals.certain()[r];
      if (!open.isScored(r, focus)) {
        blended.addRow(old, r, 1);
      } else if (certain >= perEdge * open.degrees()[r]
          && Propagation.settles(certain, old, r, chances.columns()[chances.offsets()[r]])) {
        blended.add(chances.columns()[chances.offsets()[r]], 1);
        fresh.set(r);
      } else {
        blended.addRow(old, r, kept * SpreadScorer.OPEN);
        blended.addRow(chances, r, (1 - kept) * SpreadScorer.OPEN);
      }
      blended.endRow(Propagation.LEAST_BELIEF);
    }
    return new BeliefRows(blended.build(), fresh);
  }
}
