package org.grampa.match;

import java.util.Arrays;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.match.assess.Attempt;
import org.grampa.match.evidence.DriverCopy;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Ranking;
import org.grampa.match.run.Runner;
import org.grampa.match.run.SmallPairRunner;
import org.jspecify.annotations.Nullable;

/**
 * The default method: find anchors, grow the matching from them, fit the score to the pair where
 * the fixed one does not suit it, and test the result against chance. The smaller graph goes first.
 * Time and memory grow with the edges, never with n².
 */
public final class AutoMatcher {
  /** In one block of rows: 256 MB. */
  private static final long MOST_CANDIDATES = 1L << 25;

  private AutoMatcher() {}

  public static AutoResult match(Job job, Graph a, Graph b, Hints hints, AutoOptions options) {
    int top = Math.min(options.top(), b.vertices());
    if ((long) top * a.vertices() / a.ranges().count() > MOST_CANDIDATES) {
      throw new BadInputException(
          "--top " + options.top() + " asks for more candidates than fit in memory. Lower it.");
    }
    MatchProblem problem = MatchProblem.of(job, a, b, hints);
    Runner runner = null;
    Inferred inferred;
    if (Orientation.wantsSwap(problem)) {
      Hints swapped = Orientation.swap(hints, b);
      Runner turned = Runner.of(MatchProblem.of(Orientation.swap(job), b, a, swapped));
      inferred = new Inference(turned, swapped).run(options.effort()).swappedBack(a, b);
    } else {
      runner = Runner.of(problem);
      inferred = new Inference(runner, hints).run(options.effort());
    }
    Blocks<RowBlock> candidates = null;
    if (top > 0) {
      candidates = rank(runner == null ? Runner.of(problem) : runner, inferred, top);
      candidates = SmallPairRunner.fits(problem) ? a.distribute(candidates) : candidates;
    }
    return result(inferred.on(a, b), candidates);
  }

  /** Refuses before the work what would fail after it: explanations need a fitted score. */
  public static void requireExplainable(Job job, Graph a, Graph b, Hints hints) {
    DriverCopy copy = new DriverCopy(MatchProblem.of(job, a, b, hints), hints);
    if (!copy.fits()) {
      throw new BadInputException("--explain needs a fitted score. " + copy.shortage());
    }
  }

  private static Blocks<RowBlock> rank(Runner runner, Inferred inferred, int top) {
    Inferred own = inferred.on(runner.problem().a(), runner.problem().b());
    return Ranking.of(runner.scores(own.matching(), top), own.chances().get(), own.matching(), top);
  }

  private static AutoResult result(Inferred inferred, @Nullable Blocks<RowBlock> candidates) {
    Attempt attempt = inferred.ensemble().attempt();
    return new AutoResult(
        inferred.matching(),
        inferred.overlap(),
        inferred.assessment(),
        candidates,
        inferred.contradictedSeeds(),
        Arrays.stream(attempt.best().convergence()).boxed().toList(),
        attempt.start(),
        inferred.ensemble().runs().size(),
        inferred.findings(),
        inferred.explanation());
  }
}
