package org.grampa.match.blocking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Attribute;
import org.grampa.graph.AttributeRows;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.KeyIndex;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.Shape;
import org.grampa.linalg.TopK;
import org.grampa.match.start.AttributeAnchors;

/**
 * Record linkage's blocking: vertices are candidates for each other when they share one of their
 * {@link BlockingKeys} with few others. It costs three shuffles, each linear in the vertices.
 */
public final class Blocking {
  /** The most candidates of a vertex, and the most vertices of one graph that may share a key. */
  private static final int MOST = 8;

  /** Every size of a group divides this, so weights add up exactly in any order. */
  private static final int WHOLE = 840;

  /** A key travels as an address below this, and 32 more bits. */
  private static final int ADDRESSES = 1 << 30;

  /** Stands for all of a block's vertices with a key, when they are too many. */
  private static final int CROWD = -1;

  /** The ints of a key with its vertex. */
  private static final int RECORD = 3;

  private Blocking() {}

  /**
   * In A's blocks, at most 8 columns of B a row. A weight is the sum, over the keys that the two
   * share, of 1 over the larger of the key's two groups. The blocks are not kept.
   */
  public static Blocks<RowBlock> candidates(Graph a, Graph b, List<Attribute> attributes) {
    List<BlockingKeys.Key> keys = BlockingKeys.of(attributes, Math.max(a.vertices(), b.vertices()));
    Ranges buckets = Ranges.even(ADDRESSES, Math.max(a.ranges().count(), b.ranges().count()));
    Ranges ranges = a.ranges();
    return keyed(a, attributes, Attribute::a, keys, buckets)
        .zip(
            keyed(b, attributes, Attribute::b, keys, buckets),
            (i, ofA, ofB) -> pairs(ofA, ofB, ranges))
        .exchange(ranges.count(), (i, messages) -> messages)
        .map((i, pairs) -> best(pairs, ranges.start(i), ranges.length(i)));
  }

  /** The {@link MutualBest} pairs of the candidates, or of a prior. The blocks should be kept. */
  public static AttributeAnchors guesses(Graph a, Graph b, Blocks<RowBlock> similarities) {
    return MutualBest.of(a.shape(), b.shape(), similarities);
  }

  /** One graph's keys with their vertices, in the buckets of the keys. */
  private static Blocks<List<int[]>> keyed(
      Graph graph,
      List<Attribute> attributes,
      Function<Attribute, Blocks<AttributeRows>> ofGraph,
      List<BlockingKeys.Key> keys,
      Ranges buckets) {
    Ranges ranges = graph.ranges();
    Shape shape = graph.shape();
    Blocks<List<AttributeRows>> table = graph.engine().generate(ranges.count(), i -> List.of());
    for (Attribute attribute : attributes) {
      table = table.zip(ofGraph.apply(attribute), (i, earlier, next) -> with(earlier, next));
    }
    return table.exchange(
        buckets.count(),
        (i, columns) -> {
          Mail mail = new Mail(buckets);
          for (int k = 0; k < keys.size(); k++) {
            post(keys.get(k), k, columns, shape, mail);
          }
          return mail.messages();
        });
  }

  private static List<AttributeRows> with(List<AttributeRows> earlier, AttributeRows next) {
    List<AttributeRows> all = new ArrayList<>(earlier);
    all.add(next);
    return all;
  }

  /** A key that is too common in this block alone is sent once, so that it floods no bucket. */
  private static void post(
      BlockingKeys.Key key, int number, List<AttributeRows> table, Shape shape, Mail mail) {
    int first = table.get(0).firstRow();
    long[] hashes = new long[table.get(0).rows()];
    int[] groups = new int[hashes.length];
    int[] sizes = new int[hashes.length];
    KeyIndex index = new KeyIndex(hashes.length);
    for (int r = 0; r < hashes.length; r++) {
      long value = key.of(table, r);
      hashes[r] = value == 0 ? 0 : Hashing.mix(2L * number + shape.side(first + r), value);
      groups[r] = index.add(hashes[r]);
      sizes[groups[r]]++;
    }
    for (int r = 0; r < hashes.length; r++) {
      int size = sizes[groups[r]];
      if (hashes[r] != 0 && size > 0) {
        int address = (int) (hashes[r] >>> 32) & (ADDRESSES - 1);
        mail.add(address, (int) hashes[r], size > MOST ? CROWD : first + r);
        sizes[groups[r]] = size > MOST ? 0 : size;
      }
    }
  }

  /** One graph's vertices in a bucket, chained by the number of their key. */
  private static final class Groups {
    final byte[] sizes;
    final int[] last;
    final int[] previous;
    final int[] vertices;
    private int count = 1;

    Groups(int keys, int records) {
      sizes = new byte[keys];
      last = new int[keys];
      previous = new int[records + 1];
      vertices = new int[records + 1];
    }

    void add(int key, int vertex) {
      sizes[key] = (byte) (vertex == CROWD ? MOST + 1 : Math.min(MOST + 1, sizes[key] + 1));
      previous[count] = last[key];
      vertices[count] = vertex;
      last[key] = count++;
    }
  }

  private static List<Message<int[]>> pairs(List<int[]> ofA, List<int[]> ofB, Ranges ranges) {
    int records = records(ofA);
    KeyIndex keys = new KeyIndex(records);
    Groups inA = new Groups(records, records);
    for (int[] mail : ofA) {
      for (int at = 0; at < mail.length; at += RECORD) {
        inA.add(keys.add(Hashing.pack(mail[at], mail[at + 1])), mail[at + 2]);
      }
    }
    Groups inB = new Groups(keys.count(), records(ofB));
    for (int[] mail : ofB) {
      for (int at = 0; at < mail.length; at += RECORD) {
        int key = keys.find(Hashing.pack(mail[at], mail[at + 1]));
        if (key >= 0) {
          inB.add(key, mail[at + 2]);
        }
      }
    }
    Mail pairs = new Mail(ranges);
    for (int key = 0; key < keys.count(); key++) {
      int size = Math.max(inA.sizes[key], inB.sizes[key]);
      for (int v = inA.last[key]; size <= MOST && v > 0; v = inA.previous[v]) {
        for (int w = inB.last[key]; w > 0; w = inB.previous[w]) {
          pairs.add(inA.vertices[v], inB.vertices[w], WHOLE / size);
        }
      }
    }
    return pairs.messages();
  }

  private static int records(List<int[]> inbox) {
    return inbox.stream().mapToInt(mail -> mail.length / RECORD).sum();
  }

  private static RowBlock best(List<int[]> pairs, int firstRow, int count) {
    Mail.Sorted sorted = Mail.sort(pairs, 2, firstRow, count);
    int[] values = sorted.values();
    RowsBuilder rows = new RowsBuilder(firstRow, count);
    TopK best = new TopK(MOST);
    for (int r = 0; r < count; r++) {
      int from = sorted.offsets()[r];
      long[] row = new long[(sorted.offsets()[r + 1] - from) / 2];
      Arrays.setAll(row, k -> Hashing.pack(values[from + 2 * k], values[from + 2 * k + 1]));
      Arrays.sort(row);
      int sum = 0;
      for (int k = 0; k < row.length; k++) {
        sum += (int) row[k];
        if (k + 1 == row.length || row[k + 1] >> 32 != row[k] >> 32) {
          best.offer((int) (row[k] >> 32), (float) sum / WHOLE);
          sum = 0;
        }
      }
      best.drainInto(rows);
    }
    return rows.build();
  }
}
