package org.grampa.match.start;

import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.LocalEngine;
import org.grampa.graph.DegreeOrder;
import org.grampa.graph.Graph;
import org.grampa.match.start.MutualNeighbours.Pair;
import org.grampa.match.start.ProbeVectors.Bases;
import org.grampa.match.start.ProbeVectors.Plan;

/**
 * GRAMPA's surest pairs (Fan, Mao, Wu and Xu, "Spectral Graph Matching and Regularized Quadratic
 * Relaxations I", 2020): vertices of high degree whose embeddings are much nearer than any rival's.
 * It costs at most 24 sparse products a graph, and a bounded number of comparisons.
 */
public final class SpectralAnchors {
  /** Vertices of A that are compared; twice as many of B, whose order by degree differs. */
  private static final int COMPARED = 4000;

  /** In a smaller graph the rest are mostly leaves, which make no anchors. */
  private static final int VERTICES_PER_COMPARED = 5;

  private static final int FEWEST_COMPARED = 1500;

  /** Anchors: one for so many vertices, within bounds. Further down the list few are right. */
  private static final int FEWEST = 200;

  private static final int MOST = 1000;
  private static final int VERTICES_PER_ANCHOR = 20;

  /** Percolation needs a fixed share of the vertices, so a large pair gets more of both. */
  private static final int LARGE_VERTICES_PER_COMPARED = 100;

  private static final int LARGE_VERTICES_PER_ANCHOR = 400;

  /** The driver then holds about 110 MB. A directed graph's points are twice as wide. */
  private static final int MOST_COMPARED = 50_000;

  private SpectralAnchors() {}

  public static Anchors find(Job job, Graph a, Graph b) {
    job.stage("embed");
    int n = a.vertices();
    int compared = Math.max(FEWEST_COMPARED, Math.min(COMPARED, n / VERTICES_PER_COMPARED));
    int count = Math.max(FEWEST, Math.min(MOST, n / VERTICES_PER_ANCHOR));
    if (PairSize.small(a, b)) {
      return find(job, a, b, Plan.FULL, compared, count);
    }
    int most = a.shape().directed() ? MOST_COMPARED / 2 : MOST_COMPARED;
    return find(
        job,
        a,
        b,
        hasHubs(a) || hasHubs(b) ? Plan.ROUNDED : Plan.BRIEF,
        Math.max(compared, Math.min(most, n / LARGE_VERTICES_PER_COMPARED)),
        Math.max(count, n / LARGE_VERTICES_PER_ANCHOR));
  }

  /** Whether the eigenvalue of the largest star, √d, lies beyond the bulk's edge at 2√mean. */
  private static boolean hasHubs(Graph graph) {
    double limit = 4.0 * graph.entries() / graph.vertices();
    return graph.degrees().sum((i, own) -> Arrays.stream(own).filter(d -> d > limit).count()) > 0;
  }

  static Anchors find(Job job, Graph a, Graph b, Plan plan, int compared, int count) {
    List<Embedding> points =
        points(
            job,
            a,
            b,
            plan,
            DegreeOrder.busiest(a, compared),
            DegreeOrder.busiest(b, 2 * compared));
    List<Pair> pairs =
        MutualNeighbours.mutual(job.threads(), points.get(0), a.shape(), points.get(1), b.shape());
    return Anchors.best(pairs, SpectralAnchors::distanceRatio, count);
  }

  private static List<Embedding> points(
      Job job, Graph a, Graph b, Plan plan, int[] chosenA, int[] chosenB) {
    ProbeOperator operatorA = ProbeOperator.of(a);
    ProbeOperator operatorB = ProbeOperator.of(b);
    Probes probes = Probes.of(operatorA, operatorB);
    List<Bases> bases;
    if (plan.equals(Plan.FULL) && inOneTask(a) && inOneTask(b)) {
      bases = task(a, probes, chosenA).concat(task(b, probes, chosenB)).collect();
    } else {
      Bases first = ProbeVectors.run(operatorA, probes, chosenA, plan);
      job.progress().advance(0.5, "graph A is done");
      bases = List.of(first, ProbeVectors.run(operatorB, probes, chosenB, plan));
    }
    operatorA.matrix().rows().release();
    operatorB.matrix().rows().release();
    job.stage("anchor");
    LocalEngine threads = job.threads();
    SpectralEmbedding embedding = new SpectralEmbedding(threads, bases.get(0), bases.get(1));
    return threads.generate(2, g -> embedding.of(g, g == 0 ? chosenA : chosenB)).collect();
  }

  /**
   * Lowe's ratio test: nearest over second-nearest cosine distance; 1 for a tie, also between
   * identical points.
   */
  private static double distanceRatio(Pair pair) {
    double rounding = 1e-5;
    return (Math.max(0, 1 - pair.product()) + rounding)
        / (Math.max(0, 1 - pair.runnerUp()) + rounding);
  }

  /**
   * One task for a whole small graph avoids all shuffles. Threads have no shuffles to avoid, so
   * there it is used only for a graph of one block.
   */
  private static boolean inOneTask(Graph graph) {
    return !graph.engine().sharesMemory() || graph.ranges().count() == 1;
  }

  private static Blocks<Bases> task(Graph graph, Probes probes, int[] chosen) {
    return graph
        .gather()
        .map(
            (i, whole) ->
                ProbeVectors.run(
                    ProbeOperator.of(whole.on(new LocalEngine(1), 1)), probes, chosen, Plan.FULL));
  }
}
