package org.grampa.match;

import java.io.Serializable;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.engine.Message;
import org.grampa.graph.Fetch;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Transposition;
import org.grampa.linalg.TopK;
import org.grampa.match.fit.SelfTraining;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.part.Cutter;
import org.grampa.match.part.PartPlan;
import org.grampa.match.part.Remainder;
import org.grampa.match.part.Settlement;
import org.grampa.match.propagate.Cutoff;
import org.grampa.match.run.LargePairRunner;
import org.grampa.match.spread.SpreadScorer;
import org.grampa.match.spread.Suitors;

/**
 * One pass over what a large pair's runs leave open: cuts it into parts, matches each in a task,
 * and brings the results back to A's blocks.
 *
 * @param rows cut blocks
 */
record PartPass(Blocks<Rows> rows, PartPlan plan, Lessons lessons) {
  /** A part holds more than a round's candidates, since its walk may go further. */
  private static final Cutoff FOR_A_WALK = new Cutoff(12, -8, 20, true);

  /** A fitted score may order the columns quite differently. */
  private static final Cutoff FOR_A_FIT = Cutoff.best(16);

  /** Of a row of the prior, these many best are candidates whatever the edges say. */
  private static final int HINTED = 16;

  /** The chances of a block's open rows, and the partner that each one's part chose. */
  record Rows(RowBlock chances, int[] partners) implements Serializable {}

  private record Proposed(int[] believed, RowBlock columns) implements Serializable {}

  /**
   * Makes a pass.
   *
   * @param chances what is believed so far of the open rows
   * @param similar further candidates, from the attributes or the prior
   */
  static PartPass of(
      LargePairRunner runner,
      Hints hints,
      Blocks<Settlement> settlement,
      Blocks<RowBlock> chances,
      List<Blocks<RowBlock>> similar,
      PartMatcher matcher) {
    MatchProblem problem = runner.problem();
    Blocks<Remainder> remainder = remainder(runner, settlement, chances, similar, matcher);
    PartPlan plan = PartPlan.of(problem, remainder, matcher.fits());
    int count = plan.count();
    Engine engine = problem.job().engine();
    int threads = count == 1 && engine.sharesMemory() ? engine.parallelism() : 1;
    try (Cutter cutter = new Cutter(problem, hints, remainder, plan, matcher.seed())) {
      problem
          .job()
          .progress()
          .note("matching what is unsettled in " + count + (count == 1 ? " part" : " parts"));
      Blocks<PartMatcher.Solved> solved =
          cutter.parts().map((p, part) -> matcher.solve(p, part, plan.complete(), threads)).cut();
      Ranges ranges = problem.a().ranges();
      Blocks<RowBlock> found =
          solved
              .exchange(ranges.count(), (p, own) -> sendChances(own, ranges))
              .map((i, in) -> Transposition.receive(in, ranges.start(i), ranges.length(i)));
      BlockMatching chosen =
          BlockMatching.received(
              ranges, solved.exchange(ranges.count(), (p, own) -> sendPartners(own, ranges)));
      Blocks<Rows> rows =
          (count == 1 ? found : shared(found, problem.b().ranges()))
              .zip(chosen.partners(), (i, own, partners) -> new Rows(own, partners))
              .cut();
      Lessons lessons = solved.map((p, own) -> own.lessons()).collect().get(0);
      solved.release();
      return new PartPass(rows, plan, lessons);
    } finally {
      remainder.release();
    }
  }

  private static Blocks<Remainder> remainder(
      LargePairRunner runner,
      Blocks<Settlement> settlement,
      Blocks<RowBlock> chances,
      List<Blocks<RowBlock>> similar,
      PartMatcher matcher) {
    MatchProblem problem = runner.problem();
    Blocks<RowBlock> beliefs =
        settlement.zip(chances, (i, own, rows) -> own.frozen(rows, SpreadScorer.OPEN)).keep();
    Blocks<RowBlock> scores =
        runner
            .scorer()
            .candidates(beliefs, matcher.fits() ? FOR_A_FIT : FOR_A_WALK, matcher.seed());
    Blocks<RowBlock> likely = beliefs.map((i, rows) -> atLeast(rows, SelfTraining.KNOWN));
    BlockMatching believed = Suitors.match(likely, problem.a().ranges(), problem.b().ranges(), 1);
    Blocks<RowBlock> columns = scores.zip(beliefs, (i, first, second) -> union(first, second));
    for (Blocks<RowBlock> more : similar) {
      columns = columns.zip(more, (i, first, second) -> union(first, second));
    }
    Blocks<Remainder> remainder =
        settlement
            .zip(
                believed.partners().zip(columns, (i, own, rows) -> new Proposed(own, rows)),
                (i, own, proposed) -> own.remainder(proposed.believed, proposed.columns))
            .cut();
    List.of(beliefs, scores, believed.blocks()).forEach(Blocks::release);
    return remainder;
  }

  private static RowBlock atLeast(RowBlock rows, float least) {
    RowsBuilder kept = new RowsBuilder(rows.firstRow(), rows.rows());
    for (int r = 0; r < rows.rows(); r++) {
      kept.addRow(rows, r, 1);
      kept.endRow(least);
    }
    return kept.build();
  }

  /** The columns of the first, and the best few of the second. Their weights mean nothing. */
  private static RowBlock union(RowBlock first, RowBlock second) {
    RowsBuilder rows = new RowsBuilder(first.firstRow(), first.rows());
    TopK best = new TopK(HINTED);
    for (int r = 0; r < first.rows(); r++) {
      rows.addRow(first, r, 1);
      for (int e = second.offsets()[r]; e < second.offsets()[r + 1]; e++) {
        best.offer(second.columns()[e], second.value(e));
      }
      best.drainInto(rows);
    }
    return rows.build();
  }

  private static List<Message<int[]>> sendChances(PartMatcher.Solved solved, Ranges ranges) {
    Mail mail = new Mail(ranges);
    RowBlock chances = solved.chances();
    for (int r = 0; r < chances.rows(); r++) {
      for (int e = chances.offsets()[r]; e < chances.offsets()[r + 1]; e++) {
        int bits = Float.floatToRawIntBits(chances.value(e));
        mail.add(solved.vertices()[r], chances.columns()[e], bits);
      }
    }
    return mail.messages();
  }

  private static List<Message<int[]>> sendPartners(PartMatcher.Solved solved, Ranges ranges) {
    Mail mail = new Mail(ranges);
    for (int r = 0; r < solved.vertices().length; r++) {
      mail.add(solved.vertices()[r], solved.partners()[r]);
    }
    return mail.messages();
  }

  /** Parts don't see one another. Where they give a column more than 1 together, they share it. */
  private static Blocks<RowBlock> shared(Blocks<RowBlock> chances, Ranges ofB) {
    Blocks<float[]> sums =
        Transposition.of(chances, ofB)
            .map(
                (i, columns) -> {
                  float[] own = new float[columns.rows()];
                  for (int c = 0; c < own.length; c++) {
                    for (int e = columns.offsets()[c]; e < columns.offsets()[c + 1]; e++) {
                      own[c] += columns.value(e);
                    }
                  }
                  return own;
                });
    return chances.zip(
        Fetch.values(sums, ofB, chances.map((i, rows) -> rows.columns())),
        (i, rows, totals) -> {
          float[] values = new float[totals.length];
          for (int e = 0; e < values.length; e++) {
            values[e] = rows.value(e) / Math.max(1, totals[e]);
          }
          return new RowBlock(rows.firstRow(), rows.offsets(), rows.columns(), values);
        });
  }

  Blocks<RowBlock> chances() {
    return rows.map((i, own) -> own.chances);
  }
}
