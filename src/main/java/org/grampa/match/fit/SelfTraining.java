package org.grampa.match.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.grampa.assign.GreedyMatching;
import org.grampa.engine.Job;
import org.grampa.graph.Hashing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;
import org.grampa.match.evidence.Features;
import org.grampa.match.propagate.Beliefs;

/**
 * Learns the score without seeds, or with too few: the pairs that are believed so far stand in for
 * them. Each pass is a {@link CrossFit} with a new split, which judges every such pair again
 * without its own help. Passes go on while they find more, and two more are averaged for the
 * result.
 */
public final class SelfTraining {
  /** A pair with this probability stands in for a seed. */
  public static final float KNOWN = 0.6f;

  /** Fewer pairs than this teach less than the usual weights know. */
  public static final int FEWEST_EXAMPLES = 30;

  private static final int ROUNDS = 4;
  private static final int MOST_PASSES = 8;
  private static final int AVERAGED = 2;

  /** The passes end when one adds less than this share of known pairs. */
  private static final double LEAST_GROWTH = 0.03;

  /** Beyond this many vertices, pairs that are this sure are not judged again. */
  private static final int MOST_REJUDGED = 50_000;

  private static final float SETTLED = 0.95f;

  /** In a smaller pair, those that the fit itself has made this sure are not. */
  private static final float CERTAIN = 0.998f;

  /** With this share of the vertices settled, one short pass does the rest. */
  private static final double NEARLY_ALL = 0.98;

  private static final String GROWTH = "fit-growth";

  private final Job job;
  private final Features features;
  private final int[] seeds;
  private final boolean edgesHelp;

  private SelfTraining(Job job, Features features, int[] seeds, boolean edgesHelp) {
    this.edgesHelp = edgesHelp;
    this.job = job;
    this.features = features;
    this.seeds = seeds.length == 0 ? Matching.unmatched(features.a().vertices()) : seeds;
  }

  /**
   * Starts from a matching with confidences.
   *
   * @param guessed which of its pairs the attributes chose. The first pass learns from those alone,
   *     if there are enough: the edges find the pairs that need no attribute, and those would teach
   *     that attributes are worthless
   * @param teaches the vertices that may be examples at all
   * @param edgesHelp whether the edges bear the start out, and may overrule the attributes
   */
  public static Fit of(
      Job job,
      Features features,
      int[] seeds,
      Matching start,
      IntPredicate guessed,
      IntPredicate teaches,
      boolean edgesHelp) {
    boolean enough =
        IntStream.range(0, features.a().vertices()).filter(guessed.and(teaches)).count()
            >= FEWEST_EXAMPLES;
    return new SelfTraining(job, features, seeds, edgesHelp)
        .run(start, enough ? guessed.and(teaches) : teaches, teaches);
  }

  private Fit run(Matching start, IntPredicate first, IntPredicate later) {
    boolean brief =
        seeds.length > MOST_REJUDGED
            && start.atLeast(SETTLED).matched() >= NEARLY_ALL * seeds.length;
    List<RowBlock> passes = new ArrayList<>();
    float[] weights = features.usualWeights();
    Matching believed = start;
    boolean growing = !brief;
    for (int pass = 0; growing && pass < MOST_PASSES; pass++) {
      Fit fit = pass(GROWTH + pass, believed, weights, pass == 0 ? first : later, ROUNDS, false);
      weights = fit.weights();
      passes.add(fit.chances());
      int before = believed.atLeast(KNOWN).matched();
      believed = likeliest(Beliefs.mean(passes.subList(Math.max(0, pass - 1), pass + 1)));
      growing = pass == 0 || believed.atLeast(KNOWN).matched() > (1 + LEAST_GROWTH) * before;
      job.progress().advance((pass + 1.0) / (pass + 2 + AVERAGED), "pass " + (pass + 1));
    }
    List<Fit> last = new ArrayList<>();
    while (last.size() < (brief ? 1 : AVERAGED)) {
      last.add(pass("fit-last" + last.size(), believed, weights, later, brief ? 2 : ROUNDS, true));
    }
    return new Fit(
        Beliefs.mean(last.stream().map(Fit::chances).toList()),
        last.get(0).weights(),
        last.get(0).absence(),
        Double.NaN);
  }

  private Fit pass(
      String name,
      Matching believed,
      float[] start,
      IntPredicate teaches,
      int rounds,
      boolean last) {
    return Fit.saved(
        job.checkpoints(),
        name,
        features.width(),
        () -> {
          int[] settled =
              believed
                  .atLeast(
                      seeds.length > MOST_REJUDGED
                          ? SETTLED
                          : name.equals(GROWTH + 0) ? Float.POSITIVE_INFINITY : CERTAIN)
                  .partners();
          IntPredicate given = v -> seeds[v] != Matching.NONE || settled[v] != Matching.NONE;
          CrossFit halves =
              new CrossFit(
                  job.threads(),
                  features,
                  believed.atLeast(KNOWN).partners(),
                  edgesHelp ? CrossFit.Known.BORNE_OUT : CrossFit.Known.STAND_INS,
                  given,
                  teaches,
                  Hashing.mix(job.seed(), name.hashCode()));
          float[] weights = start;
          double absence = 0;
          for (int round = 1; round <= rounds; round++) {
            absence = last && round == rounds ? halves.absence() : 0;
            weights = halves.round(weights, absence, null);
          }
          return new Fit(withSeeds(halves.chances()), weights, absence, Double.NaN);
        });
  }

  private RowBlock withSeeds(RowBlock chances) {
    RowsBuilder rows = new RowsBuilder(0, seeds.length);
    for (int v = 0; v < seeds.length; v++) {
      if (seeds[v] == Matching.NONE) {
        rows.addRow(chances, v, 1);
      } else {
        rows.add(seeds[v], 1);
      }
      rows.endRow();
    }
    return rows.build();
  }

  private Matching likeliest(RowBlock chances) {
    return Beliefs.rate(chances, GreedyMatching.of(chances, seeds, features.b().vertices()));
  }
}
