package org.grampa.match.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Job;
import org.grampa.graph.Fetch;
import org.grampa.graph.Graph;
import org.grampa.match.start.MutualNeighbours.Pair;

/**
 * Anchors from a {@link GraduatedAssignment} of the busiest vertices, by their edges and their
 * common neighbours. Two sources distort degrees and spectra, but mostly agree on who is busy.
 * Beyond a fixed cost, it sorts each block's vertices and makes one pass over the edges.
 */
public final class CoreAnchors {
  /**
   * The vertices of a core. 200 gave half as many right anchors, and the time grows with the cube.
   */
  private static final int CORE = 400;

  private static final int STEPS = 40;

  /** The weight of common neighbours beside that of edges. */
  private static final float COMMON_NEIGHBOURS = 0.5f;

  /** In a core with fewer edges a vertex, as in a random graph, there is nothing to match. */
  private static final double LEAST_DEGREE = 3;

  /** A core is a small part of a graph this many times its size. */
  private static final int SMALL_PART = 4;

  /** The vertices of a real core have this many times the mean degree. */
  private static final double STANDS_OUT = 2;

  private CoreAnchors() {}

  public static Anchors find(Job job, Graph a, Graph b) {
    job.stage("core");
    int each = a.shape().bipartite() ? CORE / 2 : CORE;
    int left = Math.min(each, Math.min(count(a, 0), count(b, 0)));
    int right = Math.min(each, Math.min(count(a, 1), count(b, 1)));
    int size = left + right;
    int[] inA = Subgraphs.busiest(a, left, right);
    if (size == 0 || featureless(a, inA)) {
      return Anchors.NONE;
    }
    int[] inB = Subgraphs.busiest(b, left, right);
    List<double[]> affinities = new ArrayList<>(Subgraphs.edges(a, List.of(inA)));
    affinities.addAll(Subgraphs.edges(b, List.of(inB)));
    if (affinities.stream().anyMatch(core -> Arrays.stream(core).sum() < LEAST_DEGREE * size)) {
      return Anchors.NONE;
    }
    affinities.add(Subgraphs.commonNeighbours(a, inA));
    affinities.add(Subgraphs.commonNeighbours(b, inB));
    List<FlatSpectrum> flat =
        job.threads().distribute(affinities).map((i, m) -> FlatSpectrum.of(m, size)).collect();
    List<GraduatedAssignment.Layer> layers =
        List.of(
            new GraduatedAssignment.Layer(flat.get(0), flat.get(1), 1),
            new GraduatedAssignment.Layer(flat.get(2), flat.get(3), COMMON_NEIGHBOURS));
    return anchors(GraduatedAssignment.solve(layers, left, STEPS), inA, inB);
  }

  /** Whether the core is a small part of a graph without hubs or triangles, and so is arbitrary. */
  private static boolean featureless(Graph graph, int[] core) {
    return graph.vertices() > SMALL_PART * core.length
        && Arrays.stream(Fetch.values(graph.degrees(), graph.ranges(), core)).average().orElse(0)
            < STANDS_OUT * graph.entries() / graph.vertices()
        && !Triangles.clustered(graph);
  }

  /** The better half of an outcome's pairs, as vertices of the graphs. */
  static Anchors anchors(GraduatedAssignment.Outcome outcome, int[] inA, int[] inB) {
    List<Pair> pairs =
        outcome.pairs().stream()
            .map(p -> new Pair(inA[p.a()], inB[p.b()], p.product(), 0))
            .toList();
    return Anchors.best(pairs, pair -> -pair.product(), pairs.size() / 2);
  }

  private static int count(Graph graph, int side) {
    return side == 0
        ? graph.shape().leftVertices()
        : graph.vertices() - graph.shape().leftVertices();
  }
}
