package org.grampa.graph.pair;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.grampa.graph.Slices;
import org.jspecify.annotations.Nullable;

/**
 * For each vertex of A, its partner in B.
 *
 * @param partners a vertex of B, or {@link #NONE}
 * @param confidence the chance that each pair is right, where the method gives one
 */
public record Matching(int[] partners, float @Nullable [] confidence) implements Serializable {
  public static final int NONE = -1;

  public Matching(int[] partners) {
    this(partners, null);
  }

  /** Partners for this many vertices, none of them matched. */
  public static int[] unmatched(int vertices) {
    int[] partners = new int[vertices];
    Arrays.fill(partners, NONE);
    return partners;
  }

  /** For each of B's vertices, its partner in A. */
  public static int[] invert(int[] partners, int verticesOfB) {
    int[] inverse = unmatched(verticesOfB);
    for (int vertex = 0; vertex < partners.length; vertex++) {
      if (partners[vertex] != NONE) {
        inverse[partners[vertex]] = vertex;
      }
    }
    return inverse;
  }

  /** Consecutive blocks as one. */
  public static Matching join(List<Matching> blocks) {
    return new Matching(
        Slices.join(blocks.stream().map(Matching::partners).toList()),
        blocks.get(0).confidence == null
            ? null
            : Slices.join(blocks.stream().map(Matching::confidence).toList()));
  }

  /** The vertices from {@code from} up to {@code to}. */
  public Matching slice(int from, int to) {
    return new Matching(
        Arrays.copyOfRange(partners, from, to),
        confidence == null ? null : Arrays.copyOfRange(confidence, from, to));
  }

  /** Only the pairs that have at least this confidence. */
  public Matching atLeast(float least) {
    int[] sure = new int[partners.length];
    Arrays.setAll(sure, v -> confidence != null && confidence[v] >= least ? partners[v] : NONE);
    return new Matching(sure);
  }

  /** The same pairs, seen from B. */
  public Matching inverted(int verticesOfB) {
    int[] owners = invert(partners, verticesOfB);
    float[] moved = confidence == null ? null : new float[verticesOfB];
    for (int j = 0; confidence != null && moved != null && j < verticesOfB; j++) {
      moved[j] = owners[j] == NONE ? 0 : confidence[owners[j]];
    }
    return new Matching(owners, moved);
  }

  public int matched() {
    return (int) Arrays.stream(partners).filter(partner -> partner != NONE).count();
  }
}
