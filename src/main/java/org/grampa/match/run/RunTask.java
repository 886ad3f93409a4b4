package org.grampa.match.run;

import java.io.Serializable;
import java.util.List;
import org.grampa.assign.GreedyMatching;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.WholeProblem;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.propagate.CandidateGenerator;
import org.grampa.match.propagate.Completion;
import org.grampa.match.propagate.Propagation;
import org.grampa.match.sample.Walk;
import org.jspecify.annotations.Nullable;

/** Makes whole runs of a pair on the calling thread. Its tables are built once in each JVM. */
public final class RunTask implements Serializable {
  private static final long serialVersionUID = 1;

  /** A {@link RunPlan} as one value. */
  record Order(RunSettings settings, int[] start, RunPlan.Effort effort) implements Serializable {
    static Order of(RunPlan plan) {
      return new Order(plan.collectSettings(), plan.start().collect().partners(), plan.effort());
    }
  }

  private final WholeProblem whole;
  private transient @Nullable CandidateGenerator candidates;
  private transient @Nullable Walk walk;

  public RunTask(WholeProblem whole) {
    this.whole = whole;
  }

  /** Propagates, and then samples the matchings near the outcome unless that is beyond doubt. */
  WholeRun run(Order order) {
    RunSettings settings = order.settings;
    RunPlan.Effort effort = order.effort;
    Propagation.State state =
        Propagation.run(candidates(), settings, order.start, effort.mostRounds());
    int[] greedy = GreedyMatching.of(state.chances(), settings.fixed(), whole.b().vertices());
    boolean beyondDoubt =
        Beliefs.rate(state.chances(), greedy).atLeast(Run.SURE).matched()
            >= Run.NEARLY_ALL * whole.matchable();
    if (beyondDoubt || effort.least() > 0) {
      double agreement = agreement(greedy);
      if (beyondDoubt || agreement < effort.least()) {
        return new WholeRun(state.chances(), greedy, agreement, state.convergence());
      }
    }
    int[] completed = Completion.complete(candidates().problem(), greedy, settings);
    boolean brief = Walk.isBrief(completed.length, () -> agreement(completed));
    List<int[]> samples = walk().sample(completed, settings, brief);
    int[] partners = samples.get(samples.size() - 1);
    boolean enough = effort.enough() <= 1 && agreement(partners) >= effort.enough();
    int[] densest = enough ? partners : walk().maximise(partners, settings);
    return new WholeRun(
        Beliefs.tally(samples, 1f / samples.size()),
        partners,
        agreement(densest),
        state.convergence());
  }

  /** Only the chances of a run, which always ends with a walk, and that a brief one. */
  public RowBlock chances(RunSettings settings, int[] start, int rounds) {
    RowBlock beliefs = Propagation.run(candidates(), settings, start, rounds).chances();
    int[] greedy = GreedyMatching.of(beliefs, settings.fixed(), whole.b().vertices());
    int[] completed = Completion.complete(candidates().problem(), greedy, settings);
    List<int[]> samples = walk().sample(completed, settings, true);
    return Beliefs.tally(samples, 1f / samples.size());
  }

  private double agreement(int[] partners) {
    LocalProblem problem = candidates().problem();
    return Agreement.of(problem.a(), problem.b(), BlockMatching.of(problem.a(), partners));
  }

  private synchronized CandidateGenerator candidates() {
    if (candidates == null) {
      candidates = new CandidateGenerator(whole.inline(), new int[0]);
    }
    return candidates;
  }

  public synchronized Walk walk() {
    if (walk == null) {
      walk = new Walk(candidates().problem());
    }
    return walk;
  }
}
