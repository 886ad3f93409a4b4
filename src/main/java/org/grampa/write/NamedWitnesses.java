package org.grampa.write;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.engine.Shared;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.Matching;

/**
 * The few witnesses that an explanation names. A witness of a match (a, b) is a neighbour of a that
 * is matched to a neighbour of b. Those of lowest degree are named, since a hub is next to many
 * vertices and says little about any.
 */
final class NamedWitnesses {
  static final int MOST = 5;

  /** Edges of B, with each end replaced by its partner in A. */
  private record Preimages(int[] rows, int[] columns) implements Serializable {}

  /** {@link #MOST} places for each vertex of A, with {@link Matching#NONE} in the unused ones. */
  private final int[] places;

  private NamedWitnesses(int[] places) {
    this.places = places;
  }

  /**
   * For a one-to-one matching. B's edges travel to the blocks of A, so neither graph is ever in one
   * place.
   */
  static NamedWitnesses of(Graph a, Graph b, int[] partners) {
    Ranges ranges = a.ranges();
    try (Shared<int[]> holders = a.engine().share(Matching.invert(partners, b.vertices()));
        Shared<int[]> degrees = a.engine().share(a.collectDegrees())) {
      Blocks<List<Preimages>> edges =
          b.rows().exchange(ranges.count(), (index, rows) -> send(rows, holders.get(), ranges));
      Blocks<int[]> chosen =
          a.rows().zip(edges, (index, rows, received) -> choose(rows, received, degrees.get()));
      return new NamedWitnesses(Slices.join(chosen.collect()));
    }
  }

  /** The named witnesses of a vertex of A, by rising degree. */
  int[] of(int vertex) {
    int end = vertex * MOST;
    while (end < (vertex + 1) * MOST && places[end] != Matching.NONE) {
      end++;
    }
    return Arrays.copyOfRange(places, vertex * MOST, end);
  }

  private static List<Message<Preimages>> send(RowBlock rows, int[] holders, Ranges ranges) {
    int[] sizes = new int[ranges.count()];
    for (int r = 0; r < rows.rows(); r++) {
      int holder = holders[rows.firstRow() + r];
      if (holder != Matching.NONE) {
        sizes[ranges.blockOf(holder)] += rows.length(r);
      }
    }
    List<Message<Preimages>> messages = new ArrayList<>();
    for (int size : sizes) {
      messages.add(new Message<>(messages.size(), new Preimages(new int[size], new int[size])));
    }
    int[] filled = new int[ranges.count()];
    for (int r = 0; r < rows.rows(); r++) {
      int holder = holders[rows.firstRow() + r];
      if (holder == Matching.NONE) {
        continue;
      }
      int target = ranges.blockOf(holder);
      Preimages edges = messages.get(target).content();
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        edges.rows[filled[target]] = holder;
        edges.columns[filled[target]++] = holders[rows.columns()[e]];
      }
    }
    return messages;
  }

  private static int[] choose(RowBlock rows, List<Preimages> received, int[] degrees) {
    int[] places = Matching.unmatched(rows.rows() * MOST);
    for (Preimages edges : received) {
      for (int e = 0; e < edges.rows.length; e++) {
        int r = edges.rows[e] - rows.firstRow();
        int neighbour = edges.columns[e];
        if (neighbour != Matching.NONE && rows.find(r, neighbour) >= 0) {
          insert(places, r * MOST, neighbour, degrees);
        }
      }
    }
    return places;
  }

  /** Keeps the places in order. Numbers break ties, so the order of arrival does not matter. */
  private static void insert(int[] places, int from, int witness, int[] degrees) {
    int carried = witness;
    for (int at = from; at < from + MOST && carried != Matching.NONE; at++) {
      int held = places[at];
      if (held == Matching.NONE
          || Hashing.pack(degrees[carried], carried) < Hashing.pack(degrees[held], held)) {
        places[at] = carried;
        carried = held;
      }
    }
  }
}
