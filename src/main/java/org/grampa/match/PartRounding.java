package org.grampa.match;

import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.graph.Fetch;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.match.assess.Attempt;
import org.grampa.match.assess.Ensemble;
import org.grampa.match.assess.Guesses;
import org.grampa.match.assess.Rival;
import org.grampa.match.assess.Verdict;
import org.grampa.match.evidence.DriverCopy;
import org.grampa.match.fit.SelfTraining;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.part.Peers;
import org.grampa.match.part.Settlement;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.run.LargePairRunner;
import org.grampa.match.run.Run;
import org.grampa.match.spread.SpreadCompletion;
import org.grampa.match.spread.Suitors;

/**
 * Estimates and rounds a large pair. The settled pairs are frozen, and the rest is matched in parts
 * by the means that a small pair has.
 */
final class PartRounding {
  private static final int MOST_PASSES = 4;

  /** Parts are cut and fitted again while a pass multiplies the likely pairs by this much. */
  private static final double GROWING = 1.1;

  private record Bounded(Matching matching, RowBlock chances) implements Serializable {}

  private final LargePairRunner runner;
  private final MatchProblem problem;
  private final Hints hints;
  private final Ensemble ensemble;
  private final Ranges ofA;
  private final Ranges ofB;

  private PartRounding(LargePairRunner runner, Hints hints, Ensemble ensemble) {
    this.runner = runner;
    this.hints = hints;
    this.ensemble = ensemble;
    problem = runner.problem();
    ofA = problem.a().ranges();
    ofB = problem.b().ranges();
  }

  /** {@code similar} are the candidates that the attributes and the prior give. */
  static Rounded of(
      LargePairRunner runner,
      DriverCopy copy,
      Ensemble ensemble,
      List<Blocks<RowBlock>> similar,
      Guesses guesses,
      boolean edgesAgree) {
    return new PartRounding(runner, copy.hints(), ensemble)
        .round(copy, similar, guesses, edgesAgree);
  }

  private Rounded round(
      DriverCopy copy, List<Blocks<RowBlock>> similar, Guesses guesses, boolean edgesAgree) {
    Rival rival = ensemble.rival();
    List<Run> runs = ensemble.runs();
    if (rival != null) {
      double lead = lead(guesses, ensemble.attempt().best(), rival.run());
      runs = lead <= -Estimate.DECISIVE ? List.of(rival.run()) : runs;
      rival = Math.abs(lead) >= Estimate.DECISIVE ? null : rival;
    }
    if (edgesAgree) {
      runs = Restarts.of(runner, runs, ensemble.attempt().reproduced());
    }
    PartMatcher matcher = matcher(runs.get(0), guesses, edgesAgree);
    Blocks<RowBlock> chances = Run.mean(runs);
    BlockMatching partners = runs.get(0).partners();
    Lessons lessons = Lessons.NONE;
    if (matcher.fits() || ensemble.attempt().promising()) {
      problem.job().stage(matcher.fits() ? "fit" : "parts");
      Blocks<Settlement> settlement = Settlement.of(problem, runs, edgesAgree);
      PartPass pass = passes(settlement, chances, similar, matcher);
      problem.job().stage("round");
      chances = Settlement.rated(settlement, pass.chances());
      partners = partners(settlement, pass);
      lessons = pass.lessons();
    } else {
      problem.job().stage("round");
    }
    chances = rival == null ? chances : withRival(chances, rival);
    List<Peers> peers = Peers.of(problem, hints);
    Blocks<RowBlock> all = chances;
    Lessons learned = lessons;
    return new Rounded(
        rate(partners, chances, peers),
        () -> all,
        !matcher.fits() && peers.get(0).stable() ? peers.get(0).sizes() : null,
        null,
        Double.NaN,
        rival,
        rated -> learned,
        rated -> Lessons.explain(problem, copy, null, rated));
  }

  /** By how many standard deviations one solution has more of the guesses than another. */
  private double lead(Guesses guesses, Run first, Run second) {
    BlockMatching guessed = guesses.best().inBlocks(problem.a(), 1, 0);
    double one = guessed.and(first.partners()).matched();
    double other = guessed.and(second.partners()).matched();
    return (one - other) / Math.sqrt(one + other + 1);
  }

  private PartMatcher matcher(Run best, Guesses guesses, boolean edgesAgree) {
    Attempt attempt = ensemble.attempt();
    boolean seeded = problem.seedCount() >= Estimate.ENOUGH_SEEDS;
    // A run leaves crowds of leaves unmatched, which lowers its keep but not the agreement.
    double fewer = Math.min(problem.a().edges(), problem.b().edges());
    double keep =
        Math.max(
            Agreement.keep(best.partners(), best.overlap()),
            2 * ensemble.agreement() * fewer / (problem.a().edges() + problem.b().edges()));
    boolean fits =
        hints.needsFit()
            || (!attempt.overwhelming()
                && (seeded || attempt.promising())
                && !Estimate.fixedScoreSuits(
                    problem.a().shape(),
                    keep,
                    best.sure(Estimate.SURE).matched(),
                    problem.matchable()));
    return new PartMatcher(
        problem.job().seed(),
        fits,
        hints.needsFit(),
        edgesAgree,
        guesses.significance() >= Verdict.WEAK_FROM);
  }

  /** What one part learns reaches the others only in the next pass, as their boundary. */
  private PartPass passes(
      Blocks<Settlement> settlement,
      Blocks<RowBlock> ofRuns,
      List<Blocks<RowBlock>> similar,
      PartMatcher first) {
    Blocks<RowBlock> chances = ofRuns;
    double before = likely(settlement, chances);
    for (int pass = 1; ; pass++) {
      PartMatcher matcher =
          new PartMatcher(
              Hashing.mix(first.seed(), pass),
              first.fits(),
              first.alone(),
              first.edgesAgree(),
              first.borneOut());
      Blocks<RowBlock> sofar = chances;
      PartPass made =
          SavedPass.of(
              problem,
              "parts" + pass,
              () -> PartPass.of(runner, hints, settlement, sofar, similar, matcher));
      if (pass == MOST_PASSES || !first.fits() || made.plan().complete()) {
        return made;
      }
      chances = made.chances();
      double now = likely(settlement, chances);
      if (now < GROWING * before + 1) {
        return made;
      }
      before = now;
    }
  }

  private static double likely(Blocks<Settlement> settlement, Blocks<RowBlock> chances) {
    return settlement
        .zip(chances, (i, own, rows) -> own.frozen(rows, 1))
        .sum(
            (i, rows) ->
                IntStream.range(0, rows.columns().length)
                    .filter(e -> rows.value(e) >= SelfTraining.KNOWN)
                    .count());
  }

  /** Of the rows that several parts gave one column, the likeliest keeps it. */
  private BlockMatching partners(Blocks<Settlement> settlement, PartPass pass) {
    Ranges ranges = ofA;
    BlockMatching chosen =
        new BlockMatching(ofA, pass.rows().map((i, own) -> new Matching(own.partners())));
    if (pass.plan().count() > 1) {
      Blocks<RowBlock> claims = pass.rows().map((i, own) -> claims(ranges.start(i), own));
      chosen = Suitors.match(claims, ofA, ofB, 1);
    }
    Blocks<Matching> all =
        settlement.zip(
            chosen.partners(),
            (i, own, open) ->
                new Matching(
                    IntStream.range(0, open.length)
                        .map(r -> own.closed(r) ? own.settled()[r] : open[r])
                        .toArray()));
    BlockMatching partners = new BlockMatching(ofA, all);
    return pass.plan().complete()
        ? partners
        : SpreadCompletion.complete(runner.scorer(), partners, null);
  }

  private static RowBlock claims(int firstRow, PartPass.Rows own) {
    float[] chances =
        Objects.requireNonNull(Beliefs.rate(own.chances(), own.partners()).confidence());
    RowsBuilder rows = new RowsBuilder(firstRow, chances.length);
    for (int r = 0; r < chances.length; r++) {
      if (own.partners()[r] != Matching.NONE) {
        rows.add(own.partners()[r], chances[r]);
      }
      rows.endRow();
    }
    return rows.build();
  }

  private static Blocks<RowBlock> withRival(Blocks<RowBlock> chances, Rival rival) {
    float share = (float) rival.share();
    return chances.zip(
        rival.chances(), (i, own, other) -> Beliefs.sum(List.of(own, other), 1 - share, share));
  }

  /**
   * A part sees only some of a class of interchangeable vertices, so their number caps a chance.
   */
  private BlockMatching rate(BlockMatching partners, Blocks<RowBlock> chances, List<Peers> peers) {
    Blocks<List<int[]>> sizes =
        peers
            .get(0)
            .sizes()
            .zip(
                Fetch.values(peers.get(1).sizes(), ofB, partners.partners()),
                (i, inA, inB) -> List.of(inA, inB))
            .zip(
                problem.known().partners(),
                (i, both, seeds) -> List.of(both.get(0), both.get(1), seeds));
    Blocks<Matching> rated =
        chances
            .zip(partners.partners(), (i, rows, own) -> new Bounded(Beliefs.rate(rows, own), rows))
            .zip(sizes, (i, own, in) -> capped(own, in.get(0), in.get(1), in.get(2)));
    return new BlockMatching(ofA, rated).cut();
  }

  private static Matching capped(Bounded own, int[] inA, int[] inB, int[] seeds) {
    float[] chances = Objects.requireNonNull(own.matching.confidence()).clone();
    RowBlock rows = own.chances;
    for (int r = 0; r < chances.length; r++) {
      // One of several twins that lost its column and took a twin is as likely right as it was.
      if (chances[r] == 0 && inA[r] > 1 && inB[r] > 1) {
        for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
          chances[r] = Math.max(chances[r], rows.value(e));
        }
      }
      chances[r] =
          seeds[r] != Matching.NONE ? 1 : Math.min(chances[r], 1f / Math.max(inA[r], inB[r]));
    }
    return new Matching(own.matching.partners(), chances);
  }
}
