package org.grampa.match.part;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.model.Agreement;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.run.Run;

/**
 * Which pairs of a large pair's runs are final. A pair is settled when every run is certain of it
 * and enough of its edges agree. A uniform sample is matched again all the same: it shows how far
 * the settled pairs can be trusted, and gives a fit its typical examples.
 *
 * @param settled for each row of a block of A, the partner that is settled or a seed, or NONE
 * @param grades for a settled pair, its class by its common edges; the last is that of the seeds
 * @param typical the sample, which has no seed
 */
public record Settlement(int[] settled, byte[] grades, BitSet typical) implements Serializable {
  private static final float CERTAIN = 0.99f;

  /** Fewer common edges are often a coincidence where graphs have many triangles. */
  private static final int FEWEST_COMMON = 3;

  /** The sample rates pairs apart that have at least 3, 4, 5, 7 and 11 common edges. */
  private static final int GRADES = 5;

  /** The chance of a grade that the sample lacks, which is short of confident. */
  private static final double UNTESTED = 0.85;

  /** A settled pair has at least this share of the common edges that its degrees promise. */
  private static final double LEAST_SHARE = 0.6;

  /** The sample has this many vertices, and this share of the rest for each that is unsettled. */
  private static final double SAMPLE = 3000;

  private static final double SAMPLE_PER_OPEN = 0.05;
  private static final double MOST_SAMPLED = 0.15;

  /**
   * Kept blocks. The first run is the best.
   *
   * @param trusted whether the runs are beyond chance. If not, only the seeds are settled
   */
  public static Blocks<Settlement> of(MatchProblem problem, List<Run> runs, boolean trusted) {
    Run best = runs.get(0);
    BlockMatching agreed = trusted ? agreed(runs) : BlockMatching.empty(problem.a());
    Ranges ranges = agreed.ranges();
    double vertices = problem.a().vertices();
    double open = vertices - agreed.matched();
    double share = Math.min(MOST_SAMPLED, (SAMPLE + SAMPLE_PER_OPEN * open) / vertices);
    long seed = Hashing.mix(problem.job().seed(), ranges.vertices());
    return agreed
        .partners()
        .zip(best.overlap().pairs(), (i, own, pairs) -> List.of(own, pairs.common()))
        .zip(
            problem.known().partners(),
            (i, own, seeds) -> sampled(ranges.start(i), own.get(0), own.get(1), seeds, share, seed))
        .cut();
  }

  /** The pairs that every run is certain of, and whose edges agree under the first. */
  public static BlockMatching agreed(List<Run> runs) {
    Run best = runs.get(0);
    double keep = Agreement.keep(best.partners(), best.overlap());
    BlockMatching agreed =
        new BlockMatching(
            best.partners().ranges(),
            best.sure(CERTAIN)
                .partners()
                .zip(best.overlap().pairs(), (i, own, pairs) -> supported(own, pairs, keep)));
    for (Run run : runs.subList(1, runs.size())) {
      agreed = agreed.and(run.sure(CERTAIN));
    }
    return agreed;
  }

  private static Matching supported(int[] partners, Overlap.PairDegrees pairs, double keep) {
    int[] settled = Matching.unmatched(partners.length);
    for (int r = 0; r < settled.length; r++) {
      double promised = keep * Math.sqrt((double) pairs.inA()[r] * pairs.inB()[r]);
      if (pairs.common()[r] >= Math.max(FEWEST_COMMON, LEAST_SHARE * promised)) {
        settled[r] = partners[r];
      }
    }
    return new Matching(settled);
  }

  private static Settlement sampled(
      int first, int[] agreed, int[] common, int[] seeds, double share, long seed) {
    int[] settled = new int[agreed.length];
    byte[] grades = new byte[agreed.length];
    BitSet typical = new BitSet();
    for (int r = 0; r < settled.length; r++) {
      settled[r] = seeds[r] == Matching.NONE ? agreed[r] : seeds[r];
      int beyond = Math.max(0, common[r] - FEWEST_COMMON);
      int grade = Math.min(GRADES - 1, Integer.SIZE - Integer.numberOfLeadingZeros(beyond));
      grades[r] = (byte) (seeds[r] == Matching.NONE ? grade : GRADES);
      typical.set(
          r, seeds[r] == Matching.NONE && Hashing.unit(Hashing.mix(seed, first + r)) < share);
    }
    return new Settlement(settled, grades, typical);
  }

  /** Whether a row goes into no part. */
  public boolean closed(int r) {
    return settled[r] != Matching.NONE && !typical.get(r);
  }

  /** The closed pairs at 1, and a multiple of the given chances for the other rows. */
  public RowBlock frozen(RowBlock chances, float factor) {
    float[] certain = new float[GRADES + 1];
    Arrays.fill(certain, 1);
    return with(certain, chances, factor);
  }

  private RowBlock with(float[] byGrade, RowBlock chances, float factor) {
    RowsBuilder rows = new RowsBuilder(chances.firstRow(), settled.length);
    for (int r = 0; r < settled.length; r++) {
      if (closed(r)) {
        rows.add(settled[r], byGrade[grades[r]]);
      } else {
        rows.addRow(chances, r, factor);
      }
      rows.endRow();
    }
    return rows.build();
  }

  /**
   * The chances of all rows, given those that the open ones got. A closed pair has the mean chance
   * that the settled pairs of its grade in the sample got again.
   */
  public static Blocks<RowBlock> rated(Blocks<Settlement> settlement, Blocks<RowBlock> chances) {
    double[] sums = settlement.zip(chances, (i, own, rows) -> own.audit(rows)).sums((i, s) -> s);
    float[] byGrade = new float[GRADES + 1];
    byGrade[GRADES] = 1;
    for (int grade = 0; grade < GRADES; grade++) {
      byGrade[grade] = (float) ((sums[2 * grade + 1] + UNTESTED) / (sums[2 * grade] + 1));
    }
    return settlement.zip(chances, (i, own, rows) -> own.with(byGrade, rows, 1));
  }

  /** By grade: how many settled pairs are in the sample, and the sum of their new chances. */
  private double[] audit(RowBlock chances) {
    float[] again = Objects.requireNonNull(Beliefs.rate(chances, settled).confidence());
    double[] sums = new double[2 * GRADES + 2];
    for (int r = typical.nextSetBit(0); r >= 0; r = typical.nextSetBit(r + 1)) {
      if (settled[r] != Matching.NONE) {
        sums[2 * grades[r]]++;
        sums[2 * grades[r] + 1] += again[r];
      }
    }
    return sums;
  }

  /** What is left to match, given the believed pairs and the columns that the open rows propose. */
  public Remainder remainder(int[] believed, RowBlock proposed) {
    BitSet closed = new BitSet();
    IntStream.range(0, settled.length).filter(this::closed).forEach(closed::set);
    return new Remainder(believed, closed, typical, proposed.onlyRows(r -> !closed.get(r)));
  }
}
