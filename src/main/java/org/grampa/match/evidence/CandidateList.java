package org.grampa.match.evidence;

import org.grampa.graph.Hashing;
import org.grampa.graph.SmallGraph;
import org.grampa.linalg.TopK;

/** The candidates of one vertex of A. Each rule offers columns, and then takes its best few. */
final class CandidateList {
  /** The most candidates of one vertex. */
  static final int CAPACITY = 160;

  /** The most that one rule may take. */
  private static final int MOST_TAKEN = 32;

  /** The share of its strength that a column loses when another vertex is believed to have it. */
  private static final float TAKEN = 0.4f;

  /** What a column gains, in multiples of its strength, when all its values are the row's. */
  private static final float ALIKE = 4;

  /** A candidate costs its degree, so a hub is one only for vertices that are not far quieter. */
  private static final int HUB = 3000;

  private static final int MOST_DEGREE_RATIO = 50;

  private final SmallGraph a;
  private final SmallGraph b;
  private final float[] taken;
  private final long seed;
  private final boolean[] listed;
  private final int[] columns = new int[CAPACITY];
  private final TopK best = new TopK(MOST_TAKEN);
  private int size;
  private int side;
  private long mostDegree;
  private int salt;
  private long[] signatures = new long[0];
  private long signature;
  private float perBit;

  CandidateList(SmallGraph a, SmallGraph b, SoftMatching beliefs, long seed) {
    this.a = a;
    this.b = b;
    this.seed = seed;
    taken = beliefs.columnSums();
    listed = new boolean[b.vertices()];
  }

  void open(int vertex) {
    for (int c = 0; c < size; c++) {
      listed[columns[c]] = false;
    }
    size = 0;
    signature = 0;
    side = a.shape().side(vertex);
    mostDegree = Math.max(HUB, (long) MOST_DEGREE_RATIO * a.degree(vertex));
    salt = (int) Hashing.mix(seed, vertex);
  }

  /** From now on favours the columns whose signatures have the bits of this one. */
  void prefer(long wanted, long[] ofColumns) {
    signature = wanted;
    signatures = ofColumns;
    perBit = 1f / Math.max(1, Long.bitCount(wanted));
  }

  void add(int column) {
    if (size < CAPACITY && eligible(column)) {
      listed[column] = true;
      columns[size++] = column;
    }
  }

  /** Offers a column with a positive strength. Ties differ by row, so that twins spread out. */
  void offer(int column, float strength) {
    float boosted = strength;
    if (signature != 0) {
      float shared = Long.bitCount(signature & signatures[column]) * perBit;
      boosted *= 1 + ALIKE * shared * shared;
    }
    if (boosted > best.bar() && eligible(column)) {
      float tie = 1 - (((column ^ salt) * 0x9e3779b9) >>> 16) * 0x1p-26f;
      best.offer(column, boosted * tie * (1 - TAKEN * Math.min(1, taken[column])));
    }
  }

  /** Adds the strongest of the columns offered since the last call. */
  void take(int count) {
    for (int b = 0; b < Math.min(count, best.size()); b++) {
      add(best.item(b));
    }
    best.clear();
  }

  private boolean eligible(int column) {
    return !listed[column]
        && b.shape().side(column) == side
        && b.rows().length(column) <= mostDegree;
  }

  int size() {
    return size;
  }

  int column(int position) {
    return columns[position];
  }
}
