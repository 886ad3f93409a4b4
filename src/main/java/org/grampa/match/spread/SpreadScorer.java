package org.grampa.match.spread;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunPlan;
import org.grampa.match.model.Score;
import org.grampa.match.propagate.Cutoff;
import org.grampa.match.propagate.Hubs;
import org.jspecify.annotations.Nullable;

/**
 * Scores the open rows of A by joins, so that no task holds more than a block of either graph and
 * what its rows have asked for. The traffic is Σ dₖ·dₗ over the believed pairs (k, l), counting
 * only open neighbours, and with hubs capped.
 *
 * <ol>
 *   <li>Believed vertices of A tell their neighbours: {@link OpenRows}.
 *   <li>Those of B do too, and their open neighbours reply: {@link OpenColumns}.
 *   <li>Each row fetches the {@link WitnessLists} of its witnesses, and sums them.
 *   <li>Where a row saw only a window of a list, its best columns confirm: {@link Shortlists}.
 * </ol>
 */
public final class SpreadScorer {
  /** The strongest belief of a row that is not settled. */
  public static final float OPEN = 0.999f;

  /** One round's kept blocks. They are computed at their first use, and closed after it. */
  record Scored(
      Focus focus,
      Blocks<OpenRows> open,
      Blocks<BitSet> taken,
      Blocks<RowBlock> candidates,
      List<Blocks<?>> held)
      implements AutoCloseable {
    @Override
    public void close() {
      held.forEach(Blocks::dropShuffles);
      held.forEach(Blocks::release);
    }
  }

  private record Column(RowBlock rows, ColumnBeliefs beliefs) implements Serializable {}

  private record Replying(OpenColumns columns, List<int[]> told) implements Serializable {}

  private record Confirming(RowBlock rows, OpenColumns columns) implements Serializable {}

  private final MatchProblem problem;
  private final Score score;
  private final EdgeKinds kindsOfA;
  private final EdgeKinds kindsOfB;
  private final boolean confirms;

  public SpreadScorer(MatchProblem problem) {
    this.problem = problem;
    score = Score.initial(problem.a(), problem.b());
    kindsOfA = EdgeKinds.of(problem.a());
    kindsOfB = EdgeKinds.of(problem.b());
    confirms =
        problem.prior() != null
            || problem
                    .b()
                    .degrees()
                    .sum(
                        (i, all) -> Arrays.stream(all).filter(d -> d > Hubs.longestList(1)).count())
                > 0;
  }

  MatchProblem problem() {
    return problem;
  }

  Score score() {
    return score;
  }

  /**
   * The best columns of the rows that are not settled, with their scores, as cut blocks.
   *
   * @param pairs the beliefs, in A's blocks. A row whose only belief is 1 is settled
   */
  public Blocks<RowBlock> candidates(Blocks<RowBlock> pairs, Cutoff cutoff, long seed) {
    return candidates(pairs, cutoff, seed, null);
  }

  Blocks<RowBlock> candidates(
      Blocks<RowBlock> pairs, Cutoff cutoff, long seed, @Nullable BlockMatching forbidden) {
    Blocks<BeliefRows> beliefs = pairs.map((i, block) -> BeliefRows.of(block)).keep();
    BeliefRows.Census census = BeliefRows.Census.of(problem.a(), beliefs);
    RunPlan plan =
        RunPlan.unseeded("", BlockMatching.empty(problem.a()), seed).forbidding(forbidden);
    try (Scored scored =
        round(beliefs, noneTaken(), census, plan, cutoff, new double[0]).orElseThrow()) {
      Blocks<RowBlock> candidates = scored.candidates.cut();
      candidates.dropShuffles();
      return candidates;
    } finally {
      beliefs.release();
    }
  }

  Blocks<BitSet> noneTaken() {
    return problem.job().engine().generate(problem.b().ranges().count(), i -> new BitSet());
  }

  /**
   * Scores one round, unless the run is not worth another.
   *
   * @param taken in B's blocks, the columns of the settled rows that are not fresh
   * @param history the certainty after each round so far
   */
  Optional<Scored> round(
      Blocks<BeliefRows> beliefs,
      Blocks<BitSet> taken,
      BeliefRows.Census census,
      RunPlan plan,
      Cutoff cutoff,
      double[] history) {
    Graph b = problem.b();
    Ranges ofB = b.ranges();
    Blocks<OpenRows> open = OpenRows.of(problem, kindsOfA, beliefs, census.fewOpen(), plan).keep();
    Focus focus =
        Focus.of(problem, open.sums((i, rows) -> rows.count()), census.strong(), history)
            .orElse(null);
    if (focus == null) {
      open.release();
      return Optional.empty();
    }
    RoundTerms round =
        new RoundTerms(
            problem.a().shape(),
            ofB,
            score,
            score.rewards(kindsOfA.evidence()),
            census.believed(),
            focus,
            cutoff,
            Hashing.mix(plan.seed(), history.length));
    Blocks<ColumnBeliefs> columns =
        ColumnBeliefs.of(beliefs, taken, ofB, focus.leastBelief()).keep();
    Blocks<Replying> replying =
        b.rows()
            .zip(columns, (i, rows, own) -> new Column(rows, own))
            .zip(
                OpenColumns.told(b, kindsOfB, columns, census.fewOpen()),
                (i, own, told) ->
                    new Replying(OpenColumns.of(own.rows, own.beliefs, told, round.score()), told));
    Blocks<Shortlists> shortlists =
        open.zip(
            lists(open, replying, round), (i, rows, in) -> new ListScorer(rows, in, round).score());
    List<Blocks<?>> held = new ArrayList<>(List.of(open, columns));
    Blocks<RowBlock> candidates = shortlists.map((i, lists) -> lists.scores());
    if (confirms) {
      Blocks<Shortlists> kept = shortlists.keep();
      held.add(kept);
      candidates = confirm(kept, replying.map((i, own) -> own.columns), round);
    }
    return Optional.of(
        new Scored(focus, open, columns.map((i, own) -> own.taken()), candidates, held));
  }

  private static Blocks<List<Message<int[]>>> lists(
      Blocks<OpenRows> open, Blocks<Replying> replying, RoundTerms round) {
    Ranges ofB = round.ofB();
    Blocks<List<Message<int[]>>> questions =
        open.exchange(ofB.count(), (i, rows) -> Post.ask(i, rows.askForLists(round.focus(), ofB)));
    return replying
        .exchange(ofB.count(), (i, own) -> own.columns.reply(own.told, round.width(), ofB))
        .zip(
            questions,
            (i, replies, asked) -> {
              long seed = Hashing.mix(round.seed(), i);
              WitnessLists lists =
                  new WitnessLists(replies, round.width(), ofB.start(i), ofB.length(i), seed);
              return Post.answer(i, asked, lists::answer);
            })
        .exchange(open.count(), (i, messages) -> messages);
  }

  private Blocks<RowBlock> confirm(
      Blocks<Shortlists> shortlists, Blocks<OpenColumns> columns, RoundTerms round) {
    EdgeKinds kinds = kindsOfB;
    Blocks<List<Message<int[]>>> answers =
        problem
            .b()
            .rows()
            .zip(columns, (i, rows, own) -> new Confirming(rows, own))
            .zip(
                shortlists.exchange(columns.count(), (i, lists) -> Post.ask(i, lists.ask(round))),
                (i, own, asked) ->
                    Post.answer(i, asked, Shortlists.answerer(own.rows, kinds, own.columns, round)))
            .exchange(shortlists.count(), (i, messages) -> messages);
    return shortlists.zip(answers, (i, lists, in) -> lists.confirmed(in, round));
  }
}
