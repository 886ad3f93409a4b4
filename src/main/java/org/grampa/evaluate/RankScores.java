package org.grampa.evaluate;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.read.Candidates;
import org.grampa.read.Truth;

/**
 * Hits@k and the mean reciprocal rank of the true partners among ranked candidates. A partner that
 * is not listed counts as 0. Tied candidates count as the mean over their orders, so that a tool
 * gains nothing by giving them all one score.
 *
 * @param hits for each k, the share of the true pairs that are among the first k candidates
 * @param mostCandidates the length of the longest list
 */
public record RankScores(Map<Integer, Double> hits, double meanReciprocalRank, int mostCandidates) {

  /** The sums over one block of vertices. */
  private record Sums(double[] hits, double reciprocals, int longest) implements Serializable {}

  public static RankScores of(Candidates candidates, Truth truth, int[] cutoffs) {
    boolean byRank = candidates.byRank();
    List<Sums> parts =
        candidates
            .rows()
            .zip(
                truth.matching().partners(),
                (i, rows, answers) -> sum(rows, answers, cutoffs, byRank))
            .collect();
    Map<Integer, Double> hits = new LinkedHashMap<>();
    for (int k = 0; k < cutoffs.length; k++) {
      int at = k;
      hits.put(cutoffs[k], parts.stream().mapToDouble(part -> part.hits[at]).sum() / truth.pairs());
    }
    return new RankScores(
        hits,
        parts.stream().mapToDouble(Sums::reciprocals).sum() / truth.pairs(),
        parts.stream().mapToInt(Sums::longest).max().orElse(0));
  }

  private static Sums sum(RowBlock rows, int[] answers, int[] cutoffs, boolean byRank) {
    double[] hits = new double[cutoffs.length];
    double reciprocals = 0;
    int longest = 0;
    for (int r = 0; r < rows.rows(); r++) {
      longest = Math.max(longest, rows.length(r));
      int answer = answers[r];
      int entry = answer == Matching.NONE ? -1 : rows.find(r, answer);
      if (entry < 0) {
        continue;
      }
      float merit = rows.value(entry);
      double ahead = 0;
      int tied = 0;
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        ahead += rows.value(e) > merit ? 1 : 0;
        tied += rows.value(e) == merit ? 1 : 0;
      }
      if (byRank) {
        // Better candidates may be missing from the table, or name vertices that B lacks.
        ahead = Math.max(ahead, Math.floor(-merit) - tied);
      }
      for (int k = 0; k < cutoffs.length; k++) {
        hits[k] += Math.max(0, Math.min(1, (cutoffs[k] - ahead) / tied));
      }
      for (int place = 1; place <= tied; place++) {
        reciprocals += 1 / (ahead + place) / tied;
      }
    }
    return new Sums(hits, reciprocals, longest);
  }

  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("mostCandidates", mostCandidates);
    fields.put("hitsAt", hits);
    fields.put("meanReciprocalRank", meanReciprocalRank);
    return fields;
  }
}
