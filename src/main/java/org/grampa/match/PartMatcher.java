package org.grampa.match;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.assign.GreedyMatching;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.LocalEngine;
import org.grampa.graph.Colours;
import org.grampa.graph.Hashing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.Matching;
import org.grampa.match.assess.Consensus;
import org.grampa.match.assess.Ensemble;
import org.grampa.match.assess.Guesses;
import org.grampa.match.assess.Verdict;
import org.grampa.match.evidence.Features;
import org.grampa.match.evidence.KnownPair;
import org.grampa.match.fit.Fit;
import org.grampa.match.fit.SelfTraining;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.WholeProblem;
import org.grampa.match.part.Part;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.run.RunTask;
import org.grampa.match.start.Anchors;
import org.grampa.match.start.LeftoverAnchors;

/**
 * Matches one {@link Part} in one task, as a small pair is matched: repeated runs with a Metropolis
 * walk, a fitted score where the pair calls for one, and local search.
 *
 * @param fits whether a score is fitted
 * @param alone whether the fixed score then has no share in the result
 * @param edgesAgree whether the runs on the whole pair are beyond chance
 * @param borneOut whether the edges agree under the guesses of the attributes
 */
record PartMatcher(long seed, boolean fits, boolean alone, boolean edgesAgree, boolean borneOut)
    implements Serializable {
  private static final int RUNS = 7;

  /** Before a fit, the runs only give it a start and a small share of the result. */
  private static final int RUNS_BEFORE_A_FIT = 2;

  /** With fewer believed pairs among the typical vertices, all open ones teach. */
  private static final int FEWEST_TYPICAL = 500;

  /**
   * A part's result, in the numbers of the whole pair.
   *
   * @param chances a row for each of the vertices, which are the open ones
   */
  record Solved(int[] vertices, int[] partners, RowBlock chances, Lessons lessons)
      implements Serializable {}

  /** A part that is {@code complete} has every open vertex. The threads steer only the speed. */
  Solved solve(int index, Part part, boolean complete, int threads) {
    WholeProblem whole = part.problem();
    int[] open = IntStream.range(0, part.inA().length).filter(part::isOpen).toArray();
    if (open.length == 0 || part.inB().length == part.inA().length - open.length) {
      return new Solved(new int[0], new int[0], RowBlock.empty(0), Lessons.NONE);
    }
    LocalProblem problem = whole.on(Job.quiet(new LocalEngine(threads), Hashing.mix(seed, index)));
    RunTask task = new RunTask(whole);
    KnownPair pair = part.evidence().get();
    List<Colours> colours = Consensus.colours(problem, pair);
    RowBlock runs = runs(problem, task, part);
    Consensus consensus = new Consensus(colours.get(0), colours.get(1), runs, Consensus.SHARPENING);
    Features features = null;
    Fit fit = null;
    if (fits) {
      Features ofVertices = Features.ofVertices(problem.job().threads(), pair);
      features = ofVertices.withEdges(problem.job().threads(), pair, complete);
      Matching believed =
          consensus.rate(GreedyMatching.of(runs, whole.fixed(), whole.b().vertices()));
      fit = fit(problem, part, ofVertices, features, believed);
      consensus = Estimate.fitted(consensus, fit, alone);
    }
    int[] partners = new Estimate(consensus, consensus, fit, null, null).round(problem, task);
    Lessons lessons =
        fit == null || features == null || index > 0
            ? Lessons.NONE
            : Lessons.of(
                problem.job(), pair, features, fit, consensus.rate(partners), part.typical()::get);
    return renumbered(part, open, partners, consensus, lessons);
  }

  /** Each run starts from its own half of the believed pairs. */
  private RowBlock runs(LocalProblem problem, RunTask task, Part part) {
    int[] known = part.believed().clone();
    Arrays.setAll(known, v -> part.isOpen(v) ? known[v] : problem.fixed()[v]);
    Anchors leftovers = LeftoverAnchors.unreached(problem.job(), problem.whole(), known);
    Blocks<RowBlock> runs =
        problem
            .job()
            .engine()
            .generate(
                fits ? RUNS_BEFORE_A_FIT : RUNS,
                run -> {
                  long own = Hashing.mix(problem.job().seed(), run);
                  int[] start = leftovers.sample(known.length, Ensemble.CORE_SHARE, own);
                  Arrays.setAll(
                      start, v -> Ensemble.repeatStart(own, v, part.believed()[v], start[v]));
                  RunSettings settings =
                      new RunSettings(own, RunSettings.IGNORED_EDGES, problem.fixed(), new int[0]);
                  return task.chances(settings, start, Ensemble.REPEAT_ROUNDS);
                });
    return Beliefs.mean(runs.collect());
  }

  /** Open vertices are the hard ones, so the typical ones teach where there are enough. */
  private Fit fit(
      LocalProblem problem, Part part, Features ofVertices, Features features, Matching believed) {
    Guesses guesses = ofVertices.names().isEmpty() ? Guesses.NONE : Guesses.of(problem, ofVertices);
    boolean significant = borneOut || guesses.significance() >= Verdict.WEAK_FROM;
    StandIns start = StandIns.of(problem, believed, guesses.best(), significant, edgesAgree);
    long typical =
        part.typical().stream().filter(v -> start.pairs().partners()[v] != Matching.NONE).count();
    return SelfTraining.of(
        problem.job(),
        features,
        problem.fixed(),
        start.pairs(),
        start::isGuess,
        typical >= FEWEST_TYPICAL ? part.typical()::get : part::isOpen,
        start.borneOut());
  }

  private static Solved renumbered(
      Part part, int[] open, int[] partners, Consensus consensus, Lessons lessons) {
    RowBlock all = consensus.chances(1, 0);
    RowsBuilder chances = new RowsBuilder(0, open.length);
    int[] chosen = Matching.unmatched(open.length);
    for (int r = 0; r < open.length; r++) {
      int v = open[r];
      for (int e = all.offsets()[v]; e < all.offsets()[v + 1]; e++) {
        chances.add(part.inB()[all.columns()[e]], all.value(e));
      }
      if (partners[v] != Matching.NONE) {
        chosen[r] = part.inB()[partners[v]];
        // No run may have chosen this one of several interchangeable partners.
        chances.add(chosen[r], all.find(v, partners[v]) < 0 ? consensus.chance(v, partners[v]) : 0);
      }
      chances.endRow();
    }
    return new Solved(Slices.rows(part.inA(), 1, open), chosen, chances.build(), lessons);
  }
}
