package org.grampa.match.fit;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.grampa.engine.Job;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.Matching;
import org.grampa.match.evidence.CandidateTable;
import org.grampa.match.evidence.Features;
import org.grampa.match.propagate.Beliefs;

/**
 * What each source of evidence adds to the score of some matches, in bits: its part of a match's
 * score, less its mean part of the scores of that vertex's other candidates.
 *
 * @param vertices the vertices of A that are explained, ascending
 * @param bits a row for each of them, with an entry for each source
 */
public record Explanation(List<String> sources, int[] vertices, float[] bits)
    implements Serializable {

  /** Explains the matches of some matched vertices. */
  public static Explanation of(
      Job job, Features features, float[] weights, Matching matching, int[] vertices) {
    int[] partners = matching.partners();
    Supplier<CandidateTable> tables =
        features.given(Beliefs.tally(List.of(partners), 1), job.seed());
    RowBlock none = RowBlock.empty(partners.length);
    int[] starts = IntStream.rangeClosed(0, features.names().size()).map(features::start).toArray();
    Ranges ranges = Ranges.even(vertices.length, job.threads().parallelism());
    List<float[]> parts =
        job.threads()
            .generate(
                ranges.count(),
                i -> {
                  CandidateTable table = tables.get();
                  float[] bits = new float[ranges.length(i) * (starts.length - 1)];
                  for (int r = 0; r < ranges.length(i); r++) {
                    int vertex = vertices[ranges.start(i) + r];
                    table.load(vertex, none);
                    float[] lead = lead(table, partners[vertex]);
                    for (int s = 0; s + 1 < starts.length; s++) {
                      for (int f = starts[s]; f < starts[s + 1]; f++) {
                        bits[r * (starts.length - 1) + s] +=
                            (float) (weights[f] * lead[f] / Math.log(2));
                      }
                    }
                  }
                  return bits;
                })
            .collect();
    return new Explanation(features.names(), vertices, Slices.join(parts));
  }

  /** The features of a pair, less the mean of those of its rivals. */
  private static float[] lead(CandidateTable table, int partner) {
    float[] lead = table.featuresWith(partner);
    float[] all = table.features();
    int[] rivals =
        IntStream.range(0, table.size()).filter(c -> table.column(c) != partner).toArray();
    for (int rival : rivals) {
      for (int f = 0; f < lead.length; f++) {
        lead[f] -= all[rival * lead.length + f] / rivals.length;
      }
    }
    return lead;
  }

  /** The same rows under other numbers, in ascending order again. */
  public Explanation renamed(int[] numbers) {
    int[] rows =
        IntStream.range(0, vertices.length)
            .mapToLong(row -> Hashing.pack(numbers[vertices[row]], row))
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    float[] moved = new float[bits.length];
    for (int row = 0; row < rows.length; row++) {
      System.arraycopy(
          bits, rows[row] * sources.size(), moved, row * sources.size(), sources.size());
    }
    return new Explanation(
        sources, Arrays.stream(rows).map(row -> numbers[vertices[row]]).toArray(), moved);
  }

  public float bits(int row, int source) {
    return bits[row * sources.size() + source];
  }

  /** The mean of a source's bits over the matches. */
  public double worth(int source) {
    return IntStream.range(0, vertices.length)
        .mapToDouble(row -> bits(row, source))
        .average()
        .orElse(0);
  }
}
