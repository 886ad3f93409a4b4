package org.grampa.match.run;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.grampa.engine.Blocks;
import org.grampa.graph.Graph;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.propagate.Cutoff;
import org.grampa.match.spread.SavedBeliefs;
import org.grampa.match.spread.SpreadCompletion;
import org.grampa.match.spread.SpreadPropagation;
import org.grampa.match.spread.SpreadScorer;
import org.grampa.match.spread.Suitors;
import org.grampa.match.start.Anchors;

/** Makes one run after another, each spread over the engine. No task holds a whole graph. */
public final class LargePairRunner implements Runner {
  /** Two show what is settled. The rest is repeated in parts, where a run costs far less. */
  private static final int RUNS = 2;

  /** Nearly every row is held by its first choice, or by its second. */
  private static final int PROPOSALS = 2;

  private final MatchProblem problem;
  private final SpreadScorer scorer;

  LargePairRunner(MatchProblem problem) {
    this.problem = problem;
    scorer = new SpreadScorer(problem);
  }

  @Override
  public MatchProblem problem() {
    return problem;
  }

  public SpreadScorer scorer() {
    return scorer;
  }

  @Override
  public boolean concurrent() {
    return false;
  }

  @Override
  public int ensembleSize() {
    return RUNS;
  }

  @Override
  public List<Run> run(List<RunPlan> plans) {
    return plans.stream().map(this::run).toList();
  }

  private Run run(RunPlan plan) {
    SpreadPropagation.Outcome outcome =
        SavedBeliefs.load(problem, plan.name())
            .map(saved -> new SpreadPropagation.Outcome(saved.chances().cut(), saved.convergence()))
            .orElseGet(() -> propagate(plan));
    Graph a = problem.a();
    Graph b = problem.b();
    BlockMatching partners = Suitors.match(outcome.chances(), a.ranges(), b.ranges(), PROPOSALS);
    Overlap overlap = Overlap.of(a, b, partners);
    Run run =
        Run.of(
            problem,
            outcome.chances(),
            partners,
            overlap,
            Agreement.of(a, b, partners, overlap),
            outcome.convergence());
    if (run.beyondDoubt() || plan.effort().least() > 1) {
      return run;
    }
    // How far a run's beliefs happened to spread must not decide between it and a decoy.
    // Where they died out, the anchors stand in.
    BlockMatching from = partners.matched() < plan.start().matched() ? plan.start() : partners;
    BlockMatching completed = SpreadCompletion.complete(scorer, from, plan.forbidden());
    double agreement = Agreement.of(a, b, completed);
    completed.blocks().release();
    return Run.of(problem, outcome.chances(), partners, overlap, agreement, outcome.convergence());
  }

  private SpreadPropagation.Outcome propagate(RunPlan plan) {
    SpreadPropagation.Outcome outcome = SpreadPropagation.run(scorer, plan);
    SavedBeliefs.save(problem.job(), plan.name(), outcome);
    return outcome;
  }

  @Override
  public Runner withoutPrior() {
    return new LargePairRunner(
        MatchProblem.of(problem.job(), problem.a(), problem.b(), Hints.NONE));
  }

  @Override
  public Optional<Supplier<Anchors>> cavityAnchors(int effort, int treeEdges) {
    return Optional.empty();
  }

  @Override
  public Anchors leftoverAnchors(BlockMatching partners) {
    return Anchors.NONE;
  }

  @Override
  public Blocks<RowBlock> scores(BlockMatching partners, int count) {
    Ranges ranges = partners.ranges();
    return scorer.candidates(
        partners
            .partners()
            .map((i, own) -> Beliefs.matrix(ranges.start(i), own, SpreadScorer.OPEN)),
        Cutoff.best(count),
        problem.job().seed());
  }
}
