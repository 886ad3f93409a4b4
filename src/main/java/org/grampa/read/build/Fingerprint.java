package org.grampa.read.build;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.graph.Fetch;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.Reblocking;
import org.grampa.graph.RowBlock;
import org.grampa.read.label.Labels;

/**
 * A hash of a labelled graph: a sum over its vertices and edges, so that neither their order nor
 * their numbers matter. It tells graphs apart that differ by accident; it is not cryptographic.
 */
public final class Fingerprint {
  private Fingerprint() {}

  /** The identities of a block's vertices, and of the far ends of the edges that it counts. */
  private record Ends(long[] near, long[] far) implements Serializable {}

  public static String of(Graph graph, Labels labels) {
    Blocks<long[]> identities =
        Reblocking.values(labels.identities(), labels.ranges(), graph.ranges()).keep();
    Blocks<long[]> far =
        Fetch.values(identities, graph.ranges(), graph.rows().map((index, rows) -> farEnds(rows)));
    Blocks<Ends> ends = identities.zip(far, (index, own, others) -> new Ends(own, others));
    List<Long> parts = graph.rows().zip(ends, (index, rows, in) -> sum(rows, in)).collect();
    identities.release();
    long sum = parts.stream().mapToLong(Long::longValue).sum();
    return HexFormat.of().toHexDigits(Hashing.mix(graph.shape().directed() ? 1 : 0, sum));
  }

  /** An arc counts at its source, and an undirected edge at its higher end. */
  private static int[] farEnds(RowBlock rows) {
    byte[] arcs = rows.arcs();
    int[] columns = rows.columns();
    int[] ends = new int[columns.length];
    int count = 0;
    for (int r = 0; r < rows.rows(); r++) {
      int row = rows.firstRow() + r;
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        ends[count] = columns[e];
        count += arcs == null ? (columns[e] - row) >>> 31 : arcs[e] & RowBlock.OUT;
      }
    }
    return Arrays.copyOf(ends, count);
  }

  /** Meets the edges in the order of {@link #farEnds}. An undirected one hashes alike both ways. */
  private static long sum(RowBlock rows, Ends ends) {
    long sum = 0;
    byte[] arcs = rows.arcs();
    int[] columns = rows.columns();
    int next = 0;
    for (int r = 0; r < rows.rows(); r++) {
      int row = rows.firstRow() + r;
      long vertex = Hashing.mix(ends.near[r]);
      long own = arcs == null ? ends.near[r] : vertex;
      sum += vertex;
      int end = rows.offsets()[r + 1];
      for (int e = rows.offsets()[r]; e < end && (arcs != null || columns[e] < row); e++) {
        if (arcs == null || (arcs[e] & RowBlock.OUT) != 0) {
          long edge = Hashing.mix(own + ends.far[next++]);
          sum += edge * (2L * Float.floatToIntBits(rows.value(e)) + 1);
        }
      }
    }
    return sum;
  }
}
