package org.grampa.match.start;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.grampa.engine.Job;
import org.grampa.graph.GraphBuilder;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.WholeProblem;

/**
 * Anchors among the vertices that a matching left over. A propagation cannot reach another
 * connected component, and the loss of one bridge edge is enough to cut one off. It costs one
 * {@link SpectralAnchors} search on the unmatched vertices.
 */
public final class LeftoverAnchors {
  private LeftoverAnchors() {}

  public static Anchors anchors(Job job, WholeProblem whole, int[] partners) {
    return among(job, whole, free(partners), free(Matching.invert(partners, whole.b().vertices())));
  }

  /** The same in a part of a pair, among the vertices that have all their edges and no witness. */
  public static Anchors unreached(Job job, WholeProblem part, int[] partners) {
    int[] owners = Matching.invert(partners, part.b().vertices());
    return among(job, part, unreached(part.a(), partners), unreached(part.b(), owners));
  }

  private static int[] unreached(SmallGraph graph, int[] partners) {
    RowBlock rows = graph.rows();
    return Arrays.stream(free(partners))
        .filter(v -> rows.length(v) == graph.degree(v))
        .filter(
            v ->
                Arrays.stream(rows.columns(), rows.offsets()[v], rows.offsets()[v + 1])
                    .allMatch(neighbour -> partners[neighbour] == Matching.NONE))
        .toArray();
  }

  private static Anchors among(Job job, WholeProblem whole, int[] inA, int[] inB) {
    SmallGraph a = induced(whole.a(), inA);
    SmallGraph b = induced(whole.b(), inB);
    if (a.shape().edges() == 0 || b.shape().edges() == 0) {
      return Anchors.NONE;
    }
    Job quiet = Job.quiet(job.engine(), job.seed());
    Anchors found = SpectralAnchors.find(quiet, a.on(job.engine()), b.on(job.engine()));
    return new Anchors(
        Arrays.stream(found.inA()).map(v -> inA[v]).toArray(),
        Arrays.stream(found.inB()).map(v -> inB[v]).toArray());
  }

  private static int[] free(int[] partners) {
    return IntStream.range(0, partners.length).filter(v -> partners[v] == Matching.NONE).toArray();
  }

  /** The graph on some vertices, which must ascend. */
  private static SmallGraph induced(SmallGraph graph, int[] vertices) {
    Shape shape = graph.shape();
    RowBlock rows = graph.rows();
    byte[] arcs = rows.arcs();
    GraphBuilder builder =
        new GraphBuilder(vertices.length, shape.directed(), shape.weighted())
            .left((int) Arrays.stream(vertices).filter(v -> shape.side(v) == 0).count());
    for (int v = 0; v < vertices.length; v++) {
      for (int e = rows.offsets()[vertices[v]]; e < rows.offsets()[vertices[v] + 1]; e++) {
        int other = Arrays.binarySearch(vertices, rows.columns()[e]);
        if (other >= 0 && (arcs == null ? other > v : (arcs[e] & RowBlock.OUT) != 0)) {
          builder.add(v, other, rows.value(e));
        }
      }
    }
    return builder.build();
  }
}
