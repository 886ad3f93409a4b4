package org.grampa.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.graph.Hashing;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;

/**
 * A matched pair with some neighbours of each of its vertices. An arc in either direction makes a
 * neighbour.
 *
 * @param inA the vertex of A, then the neighbours that are shown: first those that agree
 * @param inB the same for B. The neighbours that agree stand at the places of their partners
 * @param agreeShown how many of the neighbours that are shown agree
 * @param agree how many neighbours of the vertex of A are matched to neighbours of its partner
 */
record Neighbourhood(int[] inA, int[] inB, int agreeShown, int agree) {
  /** One pair is drawn from each of this many parts of the matches. */
  static final int PARTS = 4;

  /** The lines of neighbours that a drawing has room for. */
  static final int ROWS = 12;

  /** Enough neighbours to show a pattern, and few enough to show them all. */
  private static final int CLEAREST_DEGREE = 8;

  /** The pairs are chosen among about this many. The vertices' numbers are random. */
  private static final int CONSIDERED = 2000;

  /** Below the last decimal of a confidence, so that the neighbours only break ties. */
  private static final float TIE_BREAK = 1e-4f;

  /**
   * The vertices of A to draw. The matches with edges are ranked by confidence, or without one by
   * the share of neighbours that agree. Each part gives the pair that is the clearest to draw.
   */
  static int[] choose(Matching matching, Overlap overlap, int[] degreesOfA, int[] degreesOfB) {
    int[] partners = matching.partners();
    float[] confidence = matching.confidence();
    int stride = matching.matched() / CONSIDERED + 1;
    long[] ranked = new long[CONSIDERED];
    int count = 0;
    int seen = 0;
    int[] common = overlap.collectCommon();
    for (int vertex = 0; vertex < partners.length && count < CONSIDERED; vertex++) {
      int partner = partners[vertex];
      if (partner != Matching.NONE && degreesOfA[vertex] > 0 && seen++ % stride == 0) {
        float share = common[vertex] / (float) (degreesOfA[vertex] + degreesOfB[partner]);
        float strength = confidence == null ? share : confidence[vertex] + TIE_BREAK * share;
        // Floats that are not negative sort as their bits do.
        ranked[count++] = Hashing.pack(-Float.floatToIntBits(strength), vertex);
      }
    }
    Arrays.sort(ranked, 0, count);
    int[] chosen = new int[Math.min(PARTS, count)];
    for (int part = 0; part < chosen.length; part++) {
      long least = Long.MAX_VALUE;
      for (int at = part * count / chosen.length; at < (part + 1) * count / chosen.length; at++) {
        int vertex = (int) ranked[at];
        long distance =
            Math.abs((long) degreesOfA[vertex] - CLEAREST_DEGREE)
                + Math.abs((long) degreesOfB[partners[vertex]] - CLEAREST_DEGREE);
        if (distance < least) {
          least = distance;
          chosen[part] = vertex;
        }
      }
    }
    return chosen;
  }

  /**
   * Compares the neighbours of a vertex with those of its partner. If they are too many, those that
   * agree and those that don't share the rows in proportion.
   *
   * @param aroundB ascending
   */
  static Neighbourhood of(int vertex, int[] partners, int[] aroundA, int[] aroundB) {
    List<Integer> agreeing = new ArrayList<>();
    List<Integer> onlyInA = new ArrayList<>();
    boolean[] reached = new boolean[aroundB.length];
    for (int neighbour : aroundA) {
      int at = Arrays.binarySearch(aroundB, partners[neighbour]);
      (at >= 0 ? agreeing : onlyInA).add(neighbour);
      if (at >= 0) {
        reached[at] = true;
      }
    }
    int[] onlyInB = IntStream.range(0, aroundB.length).filter(at -> !reached[at]).toArray();
    int agree = agreeing.size();
    int others = Math.max(onlyInA.size(), onlyInB.length);
    int shown = agree;
    if (agree + others > ROWS) {
      shown = (int) Math.round(ROWS * (double) agree / (agree + others));
      shown = Math.max(Math.min(1, agree), Math.min(ROWS - Math.min(1, others), shown));
    }
    int[] inA = new int[1 + shown + Math.min(ROWS - shown, onlyInA.size())];
    int[] inB = new int[1 + shown + Math.min(ROWS - shown, onlyInB.length)];
    inA[0] = vertex;
    for (int i = 1; i < inA.length; i++) {
      inA[i] = i <= shown ? agreeing.get(i - 1) : onlyInA.get(i - 1 - shown);
    }
    for (int i = 0; i < inB.length; i++) {
      inB[i] = i <= shown ? partners[inA[i]] : aroundB[onlyInB[i - 1 - shown]];
    }
    return new Neighbourhood(inA, inB, shown, agree);
  }
}
