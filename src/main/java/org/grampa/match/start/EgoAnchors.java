package org.grampa.match.start;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.linalg.TopK;

/**
 * Anchors for a crawl A of a larger graph B. A crawl changes most degrees, but the few vertices
 * that were visited first keep all their neighbours. So busy vertices of A are paired with those of
 * B whose edges lie in about as many triangles, and the two ego networks are matched by {@link
 * GraduatedAssignment}. A true pair stands far out from the other tries of its vertex.
 */
public final class EgoAnchors {
  private static final int EGOS = 24;
  private static final int TRIES = 12;
  private static final int STEPS = 20;

  /** The size of an ego network that is matched. A smaller one fits too many others. */
  private static final int FEWEST_NEIGHBOURS = 12;

  private static final int MOST_NEIGHBOURS = 64;

  /** A signature holds the mean number of triangles in this many quantiles of a vertex's edges. */
  private static final int QUANTILES = 6;

  /** The shares of B's edges that A might have kept. */
  private static final double[] KEEPS = {1.1, 1, 0.9, 0.8, 0.7};

  /** The entries of B that may be read to count triangles. */
  private static final long WORK = 400_000_000;

  /** The neighbours that the driver may hold for one graph's egos: all that a small pair has. */
  private static final int MOST_ENTRIES = 1 << 23;

  private record Ego(int[] neighbours, double[] signature) {}

  /** An ego's neighbours, with their adjacency matrix. */
  private record Network(int[] neighbours, double[] edges) {}

  private record Try(Anchors anchors, double lead) {}

  private EgoAnchors() {}

  public static Anchors find(Job job, Graph a, Graph b) {
    job.stage("egos");
    int[] busiest = Subgraphs.busiest(a, 0, a.vertices(), EGOS, MOST_ENTRIES / EGOS);
    List<Ego> inA =
        egos(a, a.neighbours(busiest)).stream()
            .filter(ego -> ego.signature[QUANTILES / 2 + 1] >= 1)
            .toList();
    if (inA.isEmpty()) {
      return Anchors.NONE;
    }
    double least = inA.get(inA.size() - 1).signature[0] / KEEPS[0];
    double most = inA.get(0).signature[0] / KEEPS[KEEPS.length - 1];
    List<Ego> inB = egos(b, neighbours(b, least, most));
    if (inB.isEmpty()) {
      return Anchors.NONE;
    }
    List<List<Ego>> others =
        job.threads().distribute(inA).map((i, ego) -> nearest(ego, inB)).collect();
    List<Network> ofA = networks(a, inA);
    List<Network> ofB = networks(b, others.stream().flatMap(List::stream).toList());
    int each = ofB.size() / ofA.size();
    List<Try> tries =
        job.threads()
            .distribute(ofA)
            .map((i, network) -> best(network, ofB.subList(i * each, (i + 1) * each)))
            .collect();
    return tries.stream().max(Comparator.comparingDouble(Try::lead)).orElseThrow().anchors;
  }

  /** The neighbours of the first vertices with a degree in a range, up to the driver's limit. */
  private static List<int[]> neighbours(Graph graph, double least, double most) {
    Blocks<int[][]> lists =
        graph
            .rows()
            .map(
                (i, rows) ->
                    IntStream.range(0, rows.rows())
                        .filter(r -> rows.length(r) >= Math.max(least, FEWEST_NEIGHBOURS))
                        .filter(r -> rows.length(r) <= most)
                        .mapToObj(
                            r ->
                                Arrays.copyOfRange(
                                    rows.columns(), rows.offsets()[r], rows.offsets()[r + 1]))
                        .toArray(int[][]::new));
    List<Long> sizes =
        lists.map((i, own) -> Arrays.stream(own).mapToLong(list -> list.length).sum()).collect();
    long[] room = new long[sizes.size()];
    Arrays.setAll(room, i -> i == 0 ? MOST_ENTRIES : room[i - 1] - sizes.get(i - 1));
    return lists.map((i, own) -> first(own, room[i])).collect().stream()
        .flatMap(Arrays::stream)
        .toList();
  }

  private static int[][] first(int[][] lists, long room) {
    int count = 0;
    for (long left = room; count < lists.length && lists[count].length <= left; count++) {
      left -= lists[count].length;
    }
    return Arrays.copyOf(lists, count);
  }

  private static List<Ego> egos(Graph graph, List<int[]> neighbours) {
    List<int[]> lists = neighbours.stream().filter(own -> own.length >= FEWEST_NEIGHBOURS).toList();
    List<int[]> triangles = Triangles.around(graph, lists, WORK);
    return IntStream.range(0, triangles.size())
        .mapToObj(v -> ego(lists.get(v), triangles.get(v)))
        .toList();
  }

  private static Ego ego(int[] neighbours, int[] triangles) {
    int[] order =
        IntStream.range(0, neighbours.length)
            .mapToLong(k -> Hashing.pack(-triangles[k], k))
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    double[] signature = new double[1 + QUANTILES];
    signature[0] = order.length;
    for (int q = 0; q < QUANTILES; q++) {
      signature[1 + q] =
          Arrays.stream(order, q * order.length / QUANTILES, (q + 1) * order.length / QUANTILES)
              .map(k -> triangles[k])
              .average()
              .orElse(0);
    }
    return new Ego(
        Arrays.stream(order).limit(MOST_NEIGHBOURS).map(k -> neighbours[k]).toArray(), signature);
  }

  /**
   * Counts are compared by their roots, which evens out their noise, at the keep that fits best.
   */
  private static double distance(Ego a, Ego b) {
    double least = Double.POSITIVE_INFINITY;
    for (double keep : KEEPS) {
      double sum = 0;
      for (int s = 0; s <= QUANTILES; s++) {
        // A triangle needs two more edges to survive.
        double expected = b.signature[s] * (s == 0 ? keep : keep * keep);
        double gap = Math.sqrt(a.signature[s] + 3.0 / 8) - Math.sqrt(expected + 3.0 / 8);
        sum += gap * gap;
      }
      least = Math.min(least, sum);
    }
    return least;
  }

  private static List<Ego> nearest(Ego ego, List<Ego> others) {
    TopK nearest = new TopK(TRIES);
    for (int o = 0; o < others.size(); o++) {
      nearest.offer(o, (float) -distance(ego, others.get(o)));
    }
    return IntStream.range(0, nearest.size()).mapToObj(t -> others.get(nearest.item(t))).toList();
  }

  private static List<Network> networks(Graph graph, List<Ego> egos) {
    List<double[]> edges = Subgraphs.edges(graph, egos.stream().map(Ego::neighbours).toList());
    return IntStream.range(0, egos.size())
        .mapToObj(v -> new Network(egos.get(v).neighbours, edges.get(v)))
        .toList();
  }

  private static Try best(Network ego, List<Network> others) {
    List<Try> tries = new ArrayList<>();
    for (Network other : others) {
      int size = Math.min(ego.neighbours.length, other.neighbours.length);
      GraduatedAssignment.Layer layer =
          new GraduatedAssignment.Layer(flat(ego, size), flat(other, size), 1);
      GraduatedAssignment.Outcome outcome = GraduatedAssignment.solve(List.of(layer), size, STEPS);
      tries.add(
          new Try(
              CoreAnchors.anchors(outcome, ego.neighbours, other.neighbours), outcome.quality()));
    }
    tries.sort(Comparator.comparingDouble(Try::lead));
    Try best = tries.get(tries.size() - 1);
    return new Try(best.anchors, best.lead - tries.get(tries.size() / 2).lead);
  }

  /** Of the network's first vertices. */
  private static FlatSpectrum flat(Network network, int size) {
    double[] edges = new double[size * size];
    Arrays.setAll(edges, e -> network.edges[e / size * network.neighbours.length + e % size]);
    return FlatSpectrum.of(edges, size);
  }
}
