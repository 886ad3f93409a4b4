package org.grampa.match.start;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.graph.Graph;
import org.grampa.graph.Ranges;
import org.grampa.graph.Routing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;

/**
 * For each small tree, a signed count of its copies rooted at a vertex. A spectrum counts only
 * paths; all trees together carry far more signal (Mao, Wu, Xu and Yu, "Random Graph Matching at
 * Otter's Threshold via Counting Chandeliers", 2023). It costs a few operations for each edge and
 * tree.
 */
final class TreeFeatures {
  /**
   * By tree, the mean of a message and one over its deviation. At tree 0 they are those of the
   * square root of a neighbour's count of other edges, which is nearer to normal than the count
   * itself.
   */
  record Moments(float[] means, float[] scales) implements Serializable {
    float standardDegree(float others) {
      return (float) (Math.sqrt(others + 0.5) - means[0]) * scales[0];
    }

    Moments startingWith(Moments first) {
      Moments joined = new Moments(means.clone(), scales.clone());
      System.arraycopy(first.means, 0, joined.means, 0, first.means.length);
      System.arraycopy(first.scales, 0, joined.scales, 0, first.scales.length);
      return joined;
    }
  }

  /** A block's sums, and the rows of it that are to be extended. */
  private record Own(float[] sums, int[] rows) {}

  private TreeFeatures() {}

  /**
   * The counts at the chosen vertices, which must ascend. The last size is counted only there, and
   * the one before it only on the {@link Ball} around them.
   *
   * @param stride the moments of that size come from one in so many vertices
   */
  static Embedding of(Graph graph, Trees trees, int[] chosen, int stride) {
    int last = trees.mostEdges();
    Ranges ranges = graph.ranges();
    Blocks<float[]> sums = graph.rows().map((i, rows) -> degrees(rows)).keep();
    try (Routing routing = new Routing(graph)) {
      Blocks<int[]> all = graph.rows().map((i, rows) -> IntStream.range(0, rows.rows()).toArray());
      for (int edges = 2; edges < last - 1; edges++) {
        sums = extend(routing, sums, all, trees, edges, moments(sums, trees.count(edges - 1)));
      }
    }
    try (Ball ball = Ball.around(graph, chosen, stride)) {
      Blocks<int[]> members = ball.members();
      Moments exact = moments(sums, trees.count(last - 2));
      Blocks<RowBlock> near = graph.rows().zip(members, (i, rows, own) -> Ball.only(rows, own));
      try (Routing routing = new Routing(near, ranges)) {
        sums = extend(routing, sums, members, trees, last - 1, exact);
      }
      int width = trees.count(last - 1);
      Blocks<float[]> sample =
          sums.zip(members, (i, all, own) -> sample(all, width, own, ranges.start(i), stride));
      Moments moments = moments(sample, width).startingWith(exact);
      Blocks<int[]> centres =
          members.map(
              (i, own) ->
                  Arrays.stream(Ball.within(ranges, i, chosen))
                      .map(r -> Arrays.binarySearch(own, r))
                      .toArray());
      try (Routing routing = new Routing(ball.spokes(), ball.ranges())) {
        sums = extend(routing, sums, centres, trees, last, moments);
      }
      return new Embedding(chosen, trees.all().size(), Slices.join(sums.collect()));
    } finally {
      sums.release();
    }
  }

  /** Adds the trees of one size, for some rows of each block, and releases the earlier sums. */
  private static Blocks<float[]> extend(
      Routing routing,
      Blocks<float[]> sums,
      Blocks<int[]> rows,
      Trees trees,
      int edges,
      Moments moments) {
    Blocks<float[]> next =
        routing
            .gather(sums, trees.count(edges - 1))
            .zip(
                sums.zip(rows, (i, own, wanted) -> new Own(own, wanted)),
                (i, in, own) ->
                    new TreeMessages(trees, edges, moments)
                        .extend(in.rows(), own.rows, own.sums, in.values()))
            .cut();
    sums.release();
    return next;
  }

  private static float[] sample(float[] sums, int width, int[] members, int first, int stride) {
    int[] rows =
        IntStream.range(0, members.length)
            .filter(m -> (first + members[m]) % stride == 0)
            .toArray();
    return rows.length == members.length ? sums : Slices.rows(sums, width, rows);
  }

  private static float[] degrees(RowBlock rows) {
    float[] degrees = new float[rows.rows()];
    for (int r = 0; r < degrees.length; r++) {
      degrees[r] = rows.length(r);
    }
    return degrees;
  }

  private static Moments moments(Blocks<float[]> sums, int width) {
    double[][] total = new double[3][width];
    for (double[][] part : sums.map((i, block) -> powers(block, width)).collect()) {
      for (int power = 0; power < total.length; power++) {
        for (int t = 0; t < width; t++) {
          total[power][t] += part[power][t];
        }
      }
    }
    float[] means = new float[width];
    float[] scales = new float[width];
    double entries = Math.max(1, total[0][0]);
    for (int t = 0; t < width; t++) {
      double mean = total[1][t] / entries;
      double variance = (total[2][t] - mean * mean * entries) / total[0][t];
      means[t] = (float) mean;
      scales[t] = variance > 1e-6 ? (float) (1 / Math.sqrt(variance)) : 0;
    }
    return new Moments(means, scales);
  }

  /** By tree: the count of values, and their sum and sum of squares as means weighted by degree. */
  private static double[][] powers(float[] sums, int width) {
    double[][] powers = new double[3][width];
    for (int at = 0; at < sums.length; at += width) {
      double degree = sums[at];
      for (int t = 0; degree > 0 && t < width; t++) {
        double value = t == 0 ? Math.sqrt(degree - 0.5) : sums[at + t] / degree;
        powers[0][t] += t == 0 ? degree : 1;
        powers[1][t] += degree * value;
        powers[2][t] += degree * value * value;
      }
    }
    return powers;
  }
}
