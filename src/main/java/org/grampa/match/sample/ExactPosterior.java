package org.grampa.match.sample;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.math3.special.Gamma;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.Shape;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.WholeProblem;

/**
 * The probabilities of a tiny pair, by enumerating its matchings with branch and bound. The graphs
 * are unrelated, or equal, or B is A with any numbers of edges removed and added. A seed is right
 * with an unknown probability. So a matching's weight depends only on its common edges and on the
 * seeds that it keeps.
 *
 * @param logBayesFactor the evidence that the graphs are related
 */
public record ExactPosterior(RowBlock chances, double logBayesFactor) {
  private static final int MOST_VERTICES = 16;
  private static final int MOST_STEPS = 2_000_000;

  /** Matchings with this much less log weight than the best are passed over. */
  private static final double NEGLIGIBLE = 12;

  /** The beta prior of a seed's being right counts this many right seeds, and one wrong. */
  private static final double RIGHT_SEEDS = 20;

  /** The posterior, if the pair is plain and small enough. */
  public static Optional<ExactPosterior> of(WholeProblem problem) {
    Shape shape = problem.a().shape();
    int size = Math.max(shape.vertices(), problem.b().vertices());
    if (size > MOST_VERTICES || size < 2 || shape.weighted() || shape.bipartite()) {
      return Optional.empty();
    }
    return new Enumeration(problem, size).run();
  }

  /** The smaller graph is filled up with isolated vertices. */
  private static final class Enumeration {
    private final WholeProblem whole;
    private final int size;
    private final int[][] arcsA;
    private final int[][] arcsB;
    private final int[] seeds;

    /** A's vertices, with those first whose edges bound the search soonest. */
    private final int[] order;

    /** By depth: the edges and the seeds that are still undecided. */
    private final int[] edgesLeft;

    private final int[] seedsLeft;
    private final double[] byEdges;
    private final double[] bySeeds;

    /** The log weight of all matchings together if the graphs are unrelated. */
    private final double unrelated;

    private final int[] partners;
    private final double[][] sums;
    private double total;
    private double best = Double.NEGATIVE_INFINITY;
    private int steps;

    Enumeration(WholeProblem whole, int size) {
      this.whole = whole;
      this.size = size;
      arcsA = arcs(whole.a());
      arcsB = arcs(whole.b());
      seeds = Matching.unmatched(size);
      System.arraycopy(whole.fixed(), 0, seeds, 0, whole.fixed().length);
      partners = new int[size];
      sums = new double[size][size];
      order = new int[size];
      edgesLeft = new int[size + 1];
      seedsLeft = new int[size + 1];
      arrange();
      int places = size * (size - 1) / (whole.a().shape().directed() ? 1 : 2);
      int inA = edgesLeft[0];
      int inB = (int) whole.b().shape().edges();
      byEdges = new double[Math.min(inA, inB) + 1];
      for (int common = byEdges.length - 1; common >= 0; common--) {
        double ways =
            logChoose(inA, common) + logChoose(places - inA, Math.min(places - inA, inB - common));
        double weight = -Math.log(2.0 * (inA + 1) * (inB + 1)) - ways;
        // Fewer common edges than chance gives are no sign of a relation.
        byEdges[common] =
            common + 1 < byEdges.length ? Math.min(weight, byEdges[common + 1]) : weight;
      }
      if (inA == inB) {
        byEdges[inA] = Math.log(0.5);
      }
      int count = seedsLeft[0];
      bySeeds = new double[count + 1];
      Arrays.setAll(
          bySeeds,
          kept ->
              Beta.logBeta(RIGHT_SEEDS + kept, 1 + count - kept)
                  + Math.log(RIGHT_SEEDS)
                  - (count - kept) * Math.log(size));
      unrelated =
          Gamma.logGamma(size + 1)
              - Math.log(inB + 1.0)
              - logChoose(places, inB)
              - count * Math.log(size);
    }

    private static double logChoose(int all, int some) {
      return Gamma.logGamma(all + 1) - Gamma.logGamma(some + 1) - Gamma.logGamma(all - some + 1);
    }

    /** For each pair of vertices, a bit for the edge, or one for each of its arcs. */
    private int[][] arcs(SmallGraph graph) {
      int[][] arcs = new int[size][size];
      RowBlock rows = graph.rows();
      byte[] directions = rows.arcs();
      for (int v = 0; v < rows.rows(); v++) {
        for (int e = rows.offsets()[v]; e < rows.offsets()[v + 1]; e++) {
          arcs[v][rows.columns()[e]] = directions == null ? 1 : directions[e];
        }
      }
      return arcs;
    }

    private void arrange() {
      int[] ties = new int[size];
      Arrays.setAll(ties, v -> (int) Arrays.stream(arcsA[v]).filter(arc -> arc > 0).count());
      for (int depth = 0; depth < size; depth++) {
        int next =
            IntStream.range(0, size)
                .boxed()
                .max(Comparator.comparingInt(v -> ties[v]))
                .orElseThrow();
        order[depth] = next;
        ties[next] = Integer.MIN_VALUE;
        Arrays.setAll(ties, v -> ties[v] + (arcsA[next][v] > 0 ? size : 0));
      }
      for (int depth = size - 1; depth >= 0; depth--) {
        int vertex = order[depth];
        edgesLeft[depth] =
            edgesLeft[depth + 1]
                + Arrays.stream(order, 0, depth).map(v -> Integer.bitCount(arcsA[vertex][v])).sum();
        seedsLeft[depth] = seedsLeft[depth + 1] + (seeds[vertex] == Matching.NONE ? 0 : 1);
      }
    }

    Optional<ExactPosterior> run() {
      // The first search finds the best weight, so that the second can bound by it from its start.
      extend(0, 0, 0, 0, 0);
      total = 0;
      Arrays.stream(sums).forEach(row -> Arrays.fill(row, 0));
      extend(0, 0, 0, 0, NEGLIGIBLE);
      if (steps > MOST_STEPS) {
        return Optional.empty();
      }
      double all = total + Math.exp(unrelated - best);
      RowsBuilder rows = new RowsBuilder(0, whole.a().vertices());
      for (int v = 0; v < whole.a().vertices(); v++) {
        for (int j = 0; j < whole.b().vertices(); j++) {
          rows.add(j, (float) (sums[v][j] / all));
        }
        rows.endRow(Float.MIN_NORMAL);
      }
      return Optional.of(new ExactPosterior(rows.build(), Math.log(total) + best - unrelated));
    }

    private void extend(int depth, int used, int common, int kept, double slack) {
      double bound =
          byEdges[Math.min(byEdges.length - 1, common + edgesLeft[depth])]
              + bySeeds[kept + seedsLeft[depth]];
      if (bound <= best - slack || ++steps > MOST_STEPS) {
        return;
      }
      if (depth == size) {
        best = Math.max(best, bound);
        double weight = Math.exp(bound - best);
        total += weight;
        for (int v = 0; v < size; v++) {
          sums[v][partners[v]] += weight;
        }
        return;
      }
      int vertex = order[depth];
      for (int j = 0; j < size; j++) {
        if ((used >> j & 1) == 0) {
          int gain = 0;
          for (int before = 0; before < depth; before++) {
            gain +=
                Integer.bitCount(arcsA[vertex][order[before]] & arcsB[j][partners[order[before]]]);
          }
          partners[vertex] = j;
          extend(
              depth + 1, used | 1 << j, common + gain, kept + (seeds[vertex] == j ? 1 : 0), slack);
        }
      }
    }
  }
}
