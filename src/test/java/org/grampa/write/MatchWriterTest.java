package org.grampa.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.grampa.read.Reading.BIPARTITE;
import static org.grampa.read.Reading.PLAIN;
import static org.grampa.read.Reading.labels;

import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.fs.LocalLocation;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.read.GraphReader;
import org.grampa.read.LabelledGraph;
import org.grampa.read.PairReader;
import org.grampa.read.Reading;
import org.grampa.read.input.Input;
import org.grampa.read.label.Side;
import org.grampa.read.table.ReadOptions;
import org.grampa.read.text.Escaping;
import org.grampa.testing.Engines;
import org.grampa.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MatchWriterTest {
  @TempDir Path folder;

  /** One graph read as both A and B, with each vertex matched to its own label. */
  private record Twins(Job job, LabelledGraph a, LabelledGraph b, Matching matching) {
    static Twins of(Engine engine, Path file, ReadOptions options) {
      Job job = Job.quiet(engine, 3);
      LabelledGraph a = GraphReader.read(job, file.toString(), options, Side.A);
      LabelledGraph b = GraphReader.read(job, file.toString(), options, Side.B);
      int left = a.graph().shape().leftVertices();
      List<String> first = labels(a);
      List<String> second = labels(b);
      int[] partners =
          IntStream.range(0, first.size())
              .map(v -> v < left ? second.indexOf(first.get(v)) : second.lastIndexOf(first.get(v)))
              .toArray();
      return new Twins(job, a, b, new Matching(partners));
    }

    /** A star around "hub", given as JSON Lines so that its labels may hold anything. */
    static Twins star(Engine engine, Path folder, Set<String> leaves) {
      String lines =
          leaves.stream()
              .map(leaf -> Json.of(Map.of("src", "hub", "dst", leaf)).replaceAll("\\s*\n\\s*", ""))
              .collect(Collectors.joining("\n"));
      return of(engine, Reading.write(folder, "star.jsonl", lines), PLAIN);
    }

    ResultTable table(Matching written) {
      return new MatchWriter(a, b).matches(BlockMatching.of(a.graph(), written));
    }

    Path write(ResultTable table, Path folder, OutputFormat format) {
      try {
        table.write(LocalLocation.of(folder), format);
        return folder.resolve(
            Run.names(folder).stream()
                .filter(name -> name.endsWith("." + format.word()))
                .findFirst()
                .orElseThrow());
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    int[] readBack(Path file) {
      return new PairReader(job, a, b, PLAIN)
          .matching(Input.path(file.toString()))
          .collect()
          .partners();
    }
  }

  private static String text(Path file) {
    try {
      return Files.readString(file);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Provide
  Arbitrary<Set<String>> awkward() {
    return Arbitraries.strings()
        .withChars("ab1tn\t\n\r ,;\"'\\=+-@#%é\u00a0\ufeff")
        .ofMinLength(1)
        .ofMaxLength(4)
        .set()
        .ofMinSize(1)
        .ofMaxSize(12);
  }

  @Property(seed = "21", tries = 150)
  void anyLabelComesBackFromTsvAndBreaksNoRow(@ForAll("awkward") Set<String> leaves) {
    Reading.inFolder(
        at -> {
          Twins twins = Twins.star(Engines.local(), at, leaves);
          Path file = twins.write(twins.table(twins.matching), at, OutputFormat.TSV);
          assertThat(twins.readBack(file)).isEqualTo(twins.matching.partners());
          return assertThat(text(file).lines())
              .hasSize(leaves.size() + 2)
              .allMatch(line -> line.split("\t", -1).length == 3);
        });
  }

  @Property(seed = "23", tries = 40)
  void theGuardCanBeTurnedRoundInEitherFormat(@ForAll("awkward") Set<String> given) {
    Set<String> leaves = new TreeSet<>(given);
    leaves.removeIf(Escaping::looksGuarded);
    leaves.add("-5");
    Reading.inFolder(
        at -> {
          Twins twins = Twins.star(Engines.local(), at, leaves);
          try {
            twins.table(twins.matching).write(LocalLocation.of(at), OutputFormat.TSV, true);
            twins.table(twins.matching).write(LocalLocation.of(at), OutputFormat.CSV, false);
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
          Path tsv = at.resolve("matches.tsv");
          Path csv = at.resolve("matches.csv");
          assertThat(text(tsv)).contains("\n'-5\t'-5\t").doesNotContainPattern("[\n\t]\"? *[=+@-]");
          assertThat(text(csv)).contains("\n-5,-5,");
          assertThat(twins.readBack(tsv)).isEqualTo(twins.matching.partners());
          return assertThat(twins.readBack(csv)).isEqualTo(twins.matching.partners());
        });
  }

  @Property(seed = "22", tries = 150)
  void anyLabelComesBackFromCsvAndIsNoFormula(@ForAll("awkward") Set<String> leaves) {
    Reading.inFolder(
        at -> {
          Twins twins = Twins.star(Engines.local(), at, leaves);
          Path file = twins.write(twins.table(twins.matching), at, OutputFormat.CSV);
          assertThat(twins.readBack(file)).isEqualTo(twins.matching.partners());
          CsvParserSettings settings = new CsvParserSettings();
          settings.setCommentProcessingEnabled(false);
          settings.setReadInputOnSeparateThread(false);
          return assertThat(new CsvParser(settings).parseAll(new StringReader(text(file))))
              .hasSize(leaves.size() + 2)
              .allMatch(row -> row.length == 3 && "=+-@\t\r".indexOf(row[0].charAt(0)) < 0);
        });
  }

  @Test
  void ordinaryLabelsStandAsTheyAreAndUnmatchedVerticesHaveNoRow() {
    Twins twins = Twins.star(Engines.local(), folder, Set.of("DOM\\nick, \"Jr\"", "-5"));
    int[] partners = twins.matching.partners().clone();
    partners[labels(twins.a).indexOf("hub")] = Matching.NONE;
    Matching matching = new Matching(partners, new float[] {0.05f, 0.05f, 0.05f});
    assertThat(text(twins.write(twins.table(matching), folder, OutputFormat.TSV)).lines())
        .startsWith("a\tb\tconfidence")
        .containsExactlyInAnyOrder(
            "a\tb\tconfidence", "-5\t-5\t0.0500", "DOM\\nick, \"Jr\"\tDOM\\nick, \"Jr\"\t0.0500");
  }

  @Test
  void bipartiteMatchesSayTheirSide() {
    Twins twins = Twins.of(Engines.local(), Reading.write(folder, "g", "1 1\n"), BIPARTITE);
    Path file = twins.write(twins.table(twins.matching), folder, OutputFormat.TSV);
    assertThat(text(file)).isEqualTo("a\tb\tconfidence\tside\n1\t1\t\tleft\n1\t1\t\tright\n");
    assertThat(twins.readBack(file)).isEqualTo(twins.matching.partners());
  }

  @Test
  void candidatesAreRankedAndCutOff() {
    Twins twins = Twins.star(Engines.local(), folder, Set.of("x", "y"));
    RowBlock rows =
        new RowBlock(0, new int[] {0, 3, 3, 3}, new int[] {0, 1, 2}, new float[] {-2, 0.5f, -1});
    ResultTable table =
        new MatchWriter(twins.a, twins.b)
            .candidates(twins.job.engine().distribute(List.of(rows)), 2);
    String first = labels(twins.a).get(0);
    assertThat(text(twins.write(table, folder, OutputFormat.TSV)).lines())
        .containsExactly(
            "a\tb\trank\tscore",
            first + "\t" + labels(twins.b).get(1) + "\t1\t0.5",
            first + "\t" + labels(twins.b).get(2) + "\t2\t-1.0");
  }

  @Test
  void aBlockOfManyCandidatesIsCutIntoParts() throws IOException {
    int n = 520;
    Set<String> leaves = IntStream.range(1, n).mapToObj(v -> "v" + v).collect(Collectors.toSet());
    Twins twins = Twins.star(Engines.local(), folder, leaves);
    int[] offsets = IntStream.rangeClosed(0, n).map(r -> r * n).toArray();
    int[] columns = IntStream.range(0, n * n).map(e -> e % n).toArray();
    RowBlock rows = new RowBlock(0, offsets, columns, new float[n * n]);
    Path parts = folder.resolve("parts");
    new MatchWriter(twins.a, twins.b)
        .candidates(twins.job.engine().distribute(List.of(rows)), n)
        .writeParts(LocalLocation.of(parts), OutputFormat.TSV);
    List<String> first = labels(twins.a);
    List<String> second = labels(twins.b);
    assertThat(Run.names(parts)).hasSize(2);
    List<String> lines =
        Run.names(parts).stream().flatMap(p -> text(parts.resolve(p)).lines().skip(1)).toList();
    assertThat(lines.size()).isEqualTo(n * n);
    assertThat(IntStream.range(0, n * n))
        .allMatch(e -> lines.get(e).startsWith(first.get(e / n) + "\t" + second.get(e % n) + "\t"));
  }

  @Test
  void sparkWritesTheSameBytesAsAFileOrAsParts() throws IOException {
    Set<String> leaves = Set.of("x", "y\tz", "#tag");
    Twins local = Twins.star(Engines.local(), folder, leaves);
    String expected =
        text(local.write(local.table(local.matching), folder.resolve("l"), OutputFormat.TSV));
    try (Engine engine = Engines.spark()) {
      Twins spark = Twins.star(engine, folder, leaves);
      ResultTable table = spark.table(spark.matching);
      assertThat(text(spark.write(table, folder.resolve("s"), OutputFormat.TSV)))
          .isEqualTo(expected);
      Path parts = folder.resolve("parts");
      table.writeParts(LocalLocation.of(parts), OutputFormat.TSV);
      assertThat(parts.toFile().list()).containsExactly("part-00000.tsv");
      assertThat(text(parts.resolve("part-00000.tsv"))).isEqualTo(expected);
      assertThat(spark.readBack(parts)).isEqualTo(spark.matching.partners());
    }
  }

  @Test
  void parquetHoldsTheLabelsUnescaped() {
    Engines.session();
    Twins twins = Twins.star(Engines.local(), folder, Set.of("=x", "y\tz"));
    Path file = twins.write(twins.table(twins.matching), folder, OutputFormat.PARQUET);
    assertThat(Engines.session().read().parquet(file.toString()).collectAsList())
        .map(row -> row.mkString("|"))
        .containsExactlyInAnyOrder("hub|hub|null", "=x|=x|null", "y\tz|y\tz|null");
    assertThat(twins.readBack(file)).isEqualTo(twins.matching.partners());
  }
}
