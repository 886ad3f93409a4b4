package org.grampa.read.format;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.grampa.engine.Blocks;
import org.grampa.read.sniff.Dialect;
import org.grampa.read.sniff.Sample;
import org.grampa.read.sniff.Sample.Row;
import org.grampa.read.table.Chunk;
import org.grampa.read.table.ChunkBuilder;
import org.grampa.read.table.Format;
import org.grampa.read.table.Indices;
import org.grampa.read.table.Layout;
import org.grampa.read.table.Request;
import org.grampa.read.text.BadRow;
import org.grampa.read.text.Comments;
import org.grampa.read.text.Comments.Glued;
import org.grampa.read.text.Fields;
import org.grampa.read.text.Numbers;
import org.grampa.read.text.Piece;
import org.grampa.read.text.Span;
import org.grampa.read.text.Tally;
import org.grampa.read.text.Tally.Count;

/**
 * The graphs of the DIMACS challenges and of PACE: a problem line such as "p edge 12 20", and then
 * "e 1 2" for an edge, "a 1 2 7" for an arc, or in PACE just "1 2". The indices are the labels.
 * Each is a vertex even without an edge, unless the graph is bipartite.
 *
 * @param costs whether an arc's weight is its last number, the cost of a flow, and not its first
 */
record DimacsLayout(Dialect dialect, int vertices, long edges, boolean costs) implements Layout {
  private static final Pattern PROBLEM =
      Pattern.compile("p([ \t]++[A-Za-z][\\w-]*+)?([ \t]++\\d{1,15}+){2,4}+");
  private static final Comments COMMENTS = new Comments("c" + Comments.USUAL, Glued.COMMENT);

  /** Problems whose lines are clauses or sets. */
  private static final Set<String> NO_GRAPHS = Set.of("cnf", "wcnf", "sat", "hs", "htd", "sc");

  /** Lines that describe vertices, or how the graph was made. */
  private static final String OTHER_LINES = "ndvx";

  /** Whether a problem line comes first. In an edge list, "p" may be a label in the first row. */
  static boolean fits(Sample sample) {
    List<String> lines =
        sample.statements().stream().filter(line -> !line.startsWith("c")).limit(2).toList();
    return lines.size() == 2
        && PROBLEM.matcher(lines.get(0)).matches()
        && lines
            .get(1)
            .matches(
                lines.get(0).matches("p\\s++\\d.*")
                    ? "[ea]\\s++\\d++\\s++\\d.*"
                    : "([a-z]\\s++)?-?\\d.*");
  }

  /** The layout of files with this many bytes in all. */
  static DimacsLayout of(Sample sample, long bytes, Request request) {
    List<Row> rows = sample.rows(Fields.WHITESPACE, COMMENTS);
    if (rows.isEmpty() || !PROBLEM.matcher(String.join(" ", rows.get(0).cells())).matches()) {
      throw sample.fault("a DIMACS file starts with a problem line, such as p edge 12 20.");
    }
    Row problem = rows.get(0);
    String kind = problem.cell(1);
    if (NO_GRAPHS.contains(kind)) {
      throw sample.fault(
          problem.line(), "the problem " + kind + " has clauses or sets, not edges.");
    }
    if (request.typed()) {
      throw sample.fault("a DIMACS file has no types of edge. Drop --type-column.");
    }
    long[] numbers =
        problem.cells().stream().filter(Numbers::isDigits).mapToLong(Long::parseLong).toArray();
    // PACE's problem of one-sided crossings counts the vertices of its two layers apart.
    boolean layers = kind.equals("ocr") && numbers.length > 2;
    long vertices = numbers[0] + (layers ? numbers[1] : 0);
    long edges = numbers[layers ? 2 : 1];
    if (!Indices.plausible(vertices, Math.min(edges, bytes))) {
      throw sample.fault(problem.line(), Indices.IMPLAUSIBLE);
    }
    Dialect dialect =
        new Dialect(Fields.WHITESPACE, COMMENTS, List.of(), 0).below(sample, problem, true);
    return new DimacsLayout(dialect, (int) vertices, edges, kind.equals("min"));
  }

  @Override
  public Format format() {
    return Format.DIMACS;
  }

  /** Some published files list each edge in both directions, or count it so. */
  @Override
  public void check(String name, Tally tally, Request request) {
    long listed = tally.get(Count.ENTRIES);
    if (listed != edges && listed != 2 * edges && 2 * listed != edges) {
      throw Tally.fault(
          name,
          dialect.preamble().size(),
          "the problem line announces %s edges, and the file has %s. It may have been cut off."
              .formatted(edges, listed));
    }
  }

  @Override
  public Blocks<Chunk> complete(Blocks<Chunk> chunks, Request request) {
    return request.bipartite() ? chunks : Indices.declare(chunks, request, 1, vertices, vertices);
  }

  @Override
  public boolean read(Piece piece, ChunkBuilder builder) {
    return dialect.scan(piece, builder, fields -> add(fields, builder));
  }

  private void add(Fields fields, ChunkBuilder builder) {
    Span first = fields.get(0);
    int letter = first.length() == 1 && first.at(0) > '9' ? first.at(0) : 0;
    if (letter != 0 && letter != 'e' && letter != 'a' && OTHER_LINES.indexOf(letter) < 0) {
      throw new BadRow(
          "expected an edge, as in e 1 2, and found " + BadRow.quote(first.text()) + ".");
    }
    if (OTHER_LINES.indexOf(letter) >= 0 || (letter == 0 && fields.count() == 1)) {
      builder.tally().add(Count.SKIPPED_LINES);
      return;
    }
    int at = letter == 0 ? 0 : 1;
    Span source = Indices.plain(fields.get(at), vertices);
    Span target = Indices.plain(fields.get(at + 1), vertices);
    Span value = fields.get(costs ? Math.max(at + 2, fields.count() - 1) : at + 2);
    float weight = value.isEmpty() && !builder.request().weighted() ? 1 : builder.cell(value);
    builder.tally().add(Count.ENTRIES);
    if (letter == 'a') {
      builder.tally().add(Count.DIRECTED_EDGES);
      builder.edge(source, target, weight);
    } else {
      builder.mutualEdge(source, target, weight);
    }
  }
}
