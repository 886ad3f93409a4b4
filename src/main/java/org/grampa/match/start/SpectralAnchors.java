package org.grampa.match.start;

import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.LocalEngine;
import org.grampa.graph.DegreeOrder;
import org.grampa.graph.Graph;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.start.MutualNeighbours.Pair;
import org.grampa.match.start.ProbeVectors.Bases;

/**
 * GRAMPA's surest pairs (Fan, Mao, Wu and Xu, "Spectral Graph Matching and Regularized Quadratic
 * Relaxations I", 2020): vertices of high degree whose embeddings are much nearer than any rival's.
 * It costs 24 sparse products a graph, and a bounded number of comparisons.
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

  private SpectralAnchors() {}

  public static Anchors find(Job job, Graph a, Graph b) {
    job.stage("embed");
    int compared =
        Math.max(FEWEST_COMPARED, Math.min(COMPARED, a.vertices() / VERTICES_PER_COMPARED));
    int[] chosenA = DegreeOrder.busiest(a, compared);
    int[] chosenB = DegreeOrder.busiest(b, 2 * compared);
    ProbeOperator operatorA = ProbeOperator.of(a);
    ProbeOperator operatorB = ProbeOperator.of(b);
    Probes probes = Probes.of(operatorA, operatorB);
    List<Bases> bases;
    if (inOneTask(job, a) && inOneTask(job, b)) {
      bases = task(a, probes, chosenA).concat(task(b, probes, chosenB)).collect();
    } else {
      Bases first = embed(job, a, operatorA, probes, chosenA);
      job.progress().advance(0.5, "graph A is done");
      bases = List.of(first, embed(job, b, operatorB, probes, chosenB));
    }
    operatorA.matrix().rows().release();
    operatorB.matrix().rows().release();

    job.stage("anchor");
    LocalEngine threads = job.threads();
    SpectralEmbedding embedding = new SpectralEmbedding(threads, bases.get(0), bases.get(1));
    List<Embedding> points =
        threads.generate(2, g -> embedding.of(g, g == 0 ? chosenA : chosenB)).collect();
    List<Pair> pairs =
        MutualNeighbours.mutual(threads, points.get(0), a.shape(), points.get(1), b.shape());
    int count = Math.max(FEWEST, Math.min(MOST, a.vertices() / VERTICES_PER_ANCHOR));
    return Anchors.best(pairs, SpectralAnchors::distanceRatio, count);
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
   * One task for a whole graph avoids all shuffles. Threads have no shuffles to avoid, so there it
   * is used only for a graph of one block.
   */
  private static boolean inOneTask(Job job, Graph graph) {
    return graph.bytes() <= job.broadcastBytes()
        && (!job.engine().sharesMemory() || graph.ranges().count() == 1);
  }

  /** One graph alone. Every block is sent most of each vector, so Spark gets few and large ones. */
  private static Bases embed(
      Job job, Graph graph, ProbeOperator operator, Probes probes, int[] chosen) {
    if (inOneTask(job, graph)) {
      return task(graph, probes, chosen).collect().get(0);
    }
    if (job.engine().sharesMemory()) {
      return ProbeVectors.run(operator, probes, chosen);
    }
    Graph coarse = MatchProblem.inLargeBlocks(job, operator.matrix());
    return ProbeVectors.run(operator.on(coarse), probes, chosen);
  }

  private static Blocks<Bases> task(Graph graph, Probes probes, int[] chosen) {
    return graph
        .gather()
        .map(
            (i, whole) ->
                ProbeVectors.run(
                    ProbeOperator.of(whole.on(new LocalEngine(1), 1)), probes, chosen));
  }
}
