package org.grampa.report;

import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.jspecify.annotations.Nullable;

/** The counts behind the report's plots: a few hundred numbers, whatever the size of the graphs. */
public final class MatchProfile {
  /** A match at this confidence or more counts as identified. */
  static final float CONFIDENT = 0.9f;

  /** Shares are counted in tenths. */
  static final int BINS = 10;

  /** Vertices of A, counted by what became of them. */
  static final class Group {
    int vertices;
    int matched;
    int confident;

    /** Vertices that the truth names; only those can be right or wrong. */
    int known;

    int right;
    double confidenceOfKnown;

    private void add(boolean isMatched, float confidence, boolean isKnown, boolean isRight) {
      vertices++;
      matched += isMatched ? 1 : 0;
      confident += confidence >= CONFIDENT ? 1 : 0;
      if (isKnown) {
        known++;
        right += isRight ? 1 : 0;
        confidenceOfKnown += confidence;
      }
    }
  }

  final boolean hasConfidence;
  final boolean hasTruth;
  final long commonEdges;
  final Group all = new Group();

  /** Group 0 has the isolated vertices, and group g the degrees from 2^(g − 1) below 2^g. */
  final Group[] byDegree = groups(Integer.SIZE);

  /** The matched vertices; the last group is the confident ones. */
  final Group[] byConfidence = groups(BINS);

  /** The matched vertices that have edges, by the share of them that their partner has too. */
  final double[] byAgreement = new double[BINS];

  /**
   * Counts a matching.
   *
   * @param degrees of A's vertices
   * @param truth for each vertex of A, its true partner or {@link Matching#NONE}
   */
  public MatchProfile(Matching matching, Overlap overlap, int[] degrees, int @Nullable [] truth) {
    int[] partners = matching.partners();
    float[] confidences = matching.confidence();
    hasConfidence = confidences != null;
    hasTruth = truth != null;
    int[] common = overlap.collectCommon();
    commonEdges = overlap.commonEdges();
    for (int vertex = 0; vertex < partners.length; vertex++) {
      int partner = partners[vertex];
      boolean matched = partner != Matching.NONE;
      float confidence = matched && confidences != null ? confidences[vertex] : 0;
      int answer = truth == null ? Matching.NONE : truth[vertex];
      boolean known = answer != Matching.NONE;
      int degree = degrees[vertex];
      all.add(matched, confidence, known, partner == answer);
      byDegree[Integer.SIZE - Integer.numberOfLeadingZeros(degree)].add(
          matched, confidence, known, partner == answer);
      if (matched) {
        byConfidence[bin(confidence)].add(true, confidence, known, partner == answer);
        if (degree > 0) {
          byAgreement[bin(common[vertex] / (float) degree)]++;
        }
      }
    }
  }

  private static int bin(float share) {
    return share >= CONFIDENT ? BINS - 1 : Math.min(BINS - 2, (int) (share * BINS));
  }

  private static Group[] groups(int count) {
    Group[] groups = new Group[count];
    for (int g = 0; g < count; g++) {
      groups[g] = new Group();
    }
    return groups;
  }
}
