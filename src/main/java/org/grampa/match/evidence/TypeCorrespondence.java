package org.grampa.match.evidence;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.graph.Hashing;
import org.grampa.graph.KeyIndex;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.TypedRows;

/**
 * Which types of A's edges go with which of B's, counted from the edges that believed pairs have in
 * common. The graphs need not share names, and a type read backwards is another type.
 */
public final class TypeCorrespondence {
  /** Weaker pairs would blur the counts, and cost as much as strong ones. */
  private static final float LEAST_BELIEF = 0.3f;

  /** Bounds the time and the table. */
  private static final int MOST_COMMON_EDGES = 500_000;

  /** Edges that are added to every denominator, so that one coincidence proves nothing. */
  private static final float PRIOR_EDGES = 2;

  /**
   * Two types that go together.
   *
   * @param reversed whether an arc of one runs against the arc of the other
   * @param edges their common edges
   * @param similarity those over the geometric mean of each type's common edges
   */
  public record Link(String a, String b, boolean reversed, long edges, double similarity)
      implements Serializable {}

  private final KnownPair.Types a;
  private final KnownPair.Types b;
  private final KeyIndex index;
  private final int[] typesA;
  private final int[] typesB;
  private final float[] counts;
  private final float[] totalsA;
  private final float[] totalsB;

  public TypeCorrespondence(KnownPair.Types a, KnownPair.Types b, RowBlock pairs) {
    this.a = a;
    this.b = b;
    totalsA = new float[2 * a.names().size()];
    totalsB = new float[2 * b.names().size()];
    int most = (int) Math.min(MOST_COMMON_EDGES, (long) totalsA.length * totalsB.length);
    index = new KeyIndex(most);
    typesA = new int[most];
    typesB = new int[most];
    counts = new float[most];
    EdgeImages images = new EdgeImages(b.rows().rows());
    int seen = 0;
    for (int v = 0; v < pairs.rows() && seen < MOST_COMMON_EDGES; v++) {
      for (int e = pairs.offsets()[v]; e < pairs.offsets()[v + 1]; e++) {
        if (pairs.value(e) >= LEAST_BELIEF) {
          images.load(a.rows().columns(), a.rows().offsets()[v], a.rows().offsets()[v + 1], pairs);
          seen += count(images, pairs.columns()[e], pairs.value(e));
        }
      }
    }
  }

  private int count(EdgeImages images, int partner, float belief) {
    TypedRows rows = b.rows();
    int seen = 0;
    for (int e = rows.offsets()[partner]; e < rows.offsets()[partner + 1]; e++) {
      for (int link = images.first(rows.columns()[e]); link > 0; link = images.next(link)) {
        int type = a.rows().types()[images.entry(link)];
        long key = Hashing.pack(type, rows.types()[e]);
        int pair = index.count() < counts.length ? index.add(key) : index.find(key);
        if (pair >= 0 && images.belief(link) >= LEAST_BELIEF) {
          typesA[pair] = type;
          typesB[pair] = rows.types()[e];
          counts[pair] += belief * images.belief(link);
          totalsA[type] += belief * images.belief(link);
          totalsB[rows.types()[e]] += belief * images.belief(link);
          seen++;
        }
      }
    }
    return seen;
  }

  private float similarity(int pair) {
    return counts[pair]
        / (float)
            Math.sqrt(
                (totalsA[typesA[pair]] + PRIOR_EDGES) * (totalsB[typesB[pair]] + PRIOR_EDGES));
  }

  /** A row for each type of A, with the similarity of each type of B that it has met. */
  RowBlock similarities() {
    RowsBuilder rows = new RowsBuilder(0, totalsA.length);
    int[] order =
        IntStream.range(0, index.count())
            .filter(pair -> counts[pair] > 0)
            .boxed()
            .sorted(Comparator.comparingLong(pair -> Hashing.pack(typesA[pair], typesB[pair])))
            .mapToInt(pair -> pair)
            .toArray();
    int next = 0;
    for (int type = 0; type < totalsA.length; type++) {
      for (; next < order.length && typesA[order[next]] == type; next++) {
        rows.add(typesB[order[next]], similarity(order[next]));
      }
      rows.endRow();
    }
    return rows.build();
  }

  /** The pairs of types with the most common edges, weighted by their similarity. */
  public List<Link> strongest(int count, boolean directed) {
    return IntStream.range(0, index.count())
        .filter(pair -> counts[pair] > 0 && typesA[pair] % 2 == 0)
        .boxed()
        .sorted(Comparator.comparingDouble(pair -> -counts[pair] * similarity(pair)))
        .limit(count)
        .map(
            pair ->
                new Link(
                    a.names().get(typesA[pair] / 2),
                    b.names().get(typesB[pair] / 2),
                    typesB[pair] % 2 == 1,
                    Math.round(directed ? counts[pair] : counts[pair] / 2),
                    similarity(pair)))
        .toList();
  }
}
