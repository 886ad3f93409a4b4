package org.grampa.write;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.fit.Explanation;
import org.grampa.read.LabelledGraph;
import org.grampa.read.label.LabelList;

/** Makes the table that says why each match was made, in the user's labels. */
public final class ExplanationWriter {
  /** Starts the name of every source's column, and of no other. */
  static final String BITS = "bits_";

  /** Rows in a part: some megabytes of text. */
  private static final int PART_ROWS = 50_000;

  private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{M}\\p{N}]+");

  private final LabelledGraph a;
  private final LabelledGraph b;

  /** The rows of one part, with numbers in place of labels. See {@link ExplanationRows}. */
  private record Part(
      int[] a,
      int[] b,
      float[] confidence,
      int[] witnesses,
      int[] named,
      int[] offsets,
      float[] bits)
      implements Serializable {}

  public ExplanationWriter(LabelledGraph a, LabelledGraph b) {
    this.a = a;
    this.b = b;
  }

  /**
   * The columns a, b, confidence, witnesses and someWitnesses, one of bits for each source, and for
   * bipartite graphs side.
   *
   * @param matching one-to-one, and with confidence. An explained pair that it lacks gets no row
   */
  public ResultTable table(Matching matching, Overlap overlap, Explanation explanation) {
    NamedWitnesses named = NamedWitnesses.of(a.graph(), b.graph(), matching.partners());
    int[] explained = explanation.vertices();
    int[] kept =
        IntStream.range(0, explained.length)
            .filter(row -> matching.partners()[explained[row]] != Matching.NONE)
            .toArray();
    int rows = kept.length;
    int[] common = overlap.collectCommon();
    int sources = explanation.sources().size();
    List<Part> cut = new ArrayList<>();
    // A table without rows still has one part, to carry its header.
    for (int from = 0; from < rows || cut.isEmpty(); from += PART_ROWS) {
      int[] some = Arrays.copyOfRange(kept, from, Math.min(rows, from + PART_ROWS));
      int[] vertices = Slices.rows(explained, 1, some);
      float[] bits = Slices.rows(explanation.bits(), sources, some);
      cut.add(part(vertices, bits, matching, common, named));
    }
    boolean sided = a.graph().shape().bipartite();
    List<String> columns = new ArrayList<>(MatchWriter.MATCH_COLUMNS);
    columns.addAll(List.of("witnesses", "someWitnesses"));
    columns.addAll(columnsOf(explanation.sources()));
    if (sided) {
      columns.add("side");
    }
    Blocks<Part> parts = a.graph().engine().distribute(cut);
    return new ResultTable("explanations", columns, labelled(parts, sources, sided), rows);
  }

  /**
   * A source may be a column of the user's, with any name. These names need no quoting in text or
   * Parquet, and differ even to Spark SQL, which ignores case.
   */
  static List<String> columnsOf(List<String> sources) {
    List<String> columns = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    for (String source : sources) {
      String plain = BITS + NOT_A_WORD.matcher(source).replaceAll("_");
      String column = plain;
      for (int number = 2; !taken.add(column.toLowerCase(Locale.ROOT)); number++) {
        column = plain + "_" + number;
      }
      columns.add(column);
    }
    return columns;
  }

  private static Part part(
      int[] vertices, float[] bits, Matching matching, int[] common, NamedWitnesses named) {
    float[] rates = Objects.requireNonNull(matching.confidence());
    int[] partners = Slices.rows(matching.partners(), 1, vertices);
    int[] witnesses = new int[vertices.length * NamedWitnesses.MOST];
    int[] offsets = new int[vertices.length + 1];
    for (int row = 0; row < vertices.length; row++) {
      int[] some = named.of(vertices[row]);
      System.arraycopy(some, 0, witnesses, offsets[row], some.length);
      offsets[row + 1] = offsets[row] + some.length;
    }
    return new Part(
        vertices,
        partners,
        Slices.rows(rates, 1, vertices),
        Slices.rows(common, 1, vertices),
        Arrays.copyOf(witnesses, offsets[vertices.length]),
        offsets,
        bits);
  }

  private Blocks<TableRows> labelled(Blocks<Part> parts, int sources, boolean sided) {
    Blocks<LabelList> inA = a.labels().fetch(parts.map((index, part) -> part.a));
    Blocks<LabelList> inB = b.labels().fetch(parts.map((index, part) -> part.b));
    Blocks<LabelList> named = a.labels().fetch(parts.map((index, part) -> part.named));
    Blocks<List<LabelList>> labels =
        inA.zip(inB, (index, first, second) -> List.of(first, second))
            .zip(named, (index, both, third) -> List.of(both.get(0), both.get(1), third));
    return parts.zip(
        labels,
        (index, part, lists) ->
            new ExplanationRows(
                new ResultRows(lists.get(0), lists.get(1), null, part.confidence, sided),
                part.witnesses,
                lists.get(2),
                part.offsets,
                part.bits,
                sources));
  }
}
