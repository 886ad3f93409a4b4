package org.grampa.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.grampa.read.Reading.PLAIN;
import static org.grampa.read.Reading.WEIGHTED;
import static org.grampa.read.Reading.labels;
import static org.grampa.read.Reading.spell;
import static org.grampa.read.Reading.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.engine.SparkEngine;
import org.grampa.graph.GraphBuilder;
import org.grampa.graph.Ranges;
import org.grampa.read.input.FileInput;
import org.grampa.read.input.Input;
import org.grampa.read.label.LabelList;
import org.grampa.read.label.Side;
import org.grampa.read.label.Vocabulary;
import org.grampa.read.table.ReadOptions;
import org.grampa.read.table.Request;
import org.grampa.read.table.Table;
import org.grampa.read.text.Numbers;
import org.grampa.read.text.Span;
import org.grampa.testing.Engines;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GraphReaderTest {
  @TempDir Path folder;

  private static LabelledGraph read(Job job, Path file, long taskBytes, ReadOptions options) {
    return GraphReader.read(job, new FileInput(file.toString(), taskBytes), options, Side.A);
  }

  /** Short, long and non-ASCII labels in turn. */
  private static String label(int vertex) {
    return List.of("", "a-label-of-many-bytes-", "é").get(vertex % 3) + vertex;
  }

  private static List<String> lines(int vertices, int edges, Random random) {
    List<String> lines = new ArrayList<>(List.of(label(0) + "\t" + label(1) + "\t1"));
    for (int e = 0; e < edges; e++) {
      String ends = label(random.nextInt(vertices)) + "\t" + label(random.nextInt(vertices));
      lines.add(ends + "\t" + (random.nextInt(16) - 4) / 4f);
    }
    lines.add(label(vertices) + "\t" + label(0) + "\t1");
    return lines;
  }

  @Property(seed = "11", tries = 60)
  void theGraphIsThatOfTheBuilderHoweverTheFileIsCutOrOrdered(
      @ForAll long seed,
      @ForAll @IntRange(min = 16, max = 900) int taskBytes,
      @ForAll boolean directed,
      @ForAll boolean weighted) {
    Random random = new Random(seed);
    List<String> lines = lines(2 + random.nextInt(40), random.nextInt(150), random);
    ReadOptions options = new ReadOptions(directed, weighted, false);
    LabelledGraph whole = Reading.read(String.join("\n", lines), options);
    List<String> labels = labels(whole);
    GraphBuilder expected = new GraphBuilder(labels.size(), directed, weighted);
    for (String line : lines) {
      String[] cells = line.split("\t");
      expected.add(labels.indexOf(cells[0]), labels.indexOf(cells[1]), Float.parseFloat(cells[2]));
    }
    Collections.shuffle(lines, random);
    String text = String.join(List.of("\n", "\r\n", "\r").get(random.nextInt(3)), lines);
    LabelledGraph cut =
        Reading.inFolder(at -> read(Job.inline(1), write(at, "g", text), taskBytes, options));
    assertThat(labels(cut)).isEqualTo(labels).doesNotHaveDuplicates();
    assertThat(cut.graph().collect()).usingRecursiveComparison().isEqualTo(expected.build());
  }

  @Test
  void theEnginesGiveTheSameBlocksAndNumbers() {
    Path file = write(folder, "g.tsv", String.join("\n", lines(20_000, 140_000, new Random(1))));
    LabelledGraph local = Reading.read(file, WEIGHTED);
    try (Engine engine = Engines.spark()) {
      LabelledGraph spark = read(Job.quiet(engine, 1), file, 500_000, WEIGHTED);
      assertThat(labels(spark)).isEqualTo(labels(local));
      assertThat(spark.report()).isEqualTo(local.report());
      assertThat(spark.graph().ranges().starts())
          .isEqualTo(Ranges.balanced(local.graph().collectDegrees()).starts())
          .hasSizeGreaterThan(2);
      assertThat(spark.graph().collect().rows().columns())
          .isEqualTo(local.graph().collect().rows().columns());
      assertThat(spark.graph().collect().rows().weights())
          .isEqualTo(local.graph().collect().rows().weights());
    }
  }

  @Test
  void equalLabelsGetUnrelatedNumbersOnTheTwoSidesAndUnderAnotherSeed() {
    Path file = write(folder, "g.tsv", String.join("\n", lines(500, 3000, new Random(2))));
    LabelledGraph a = Reading.read(file, PLAIN);
    List<String> labels = labels(a);
    for (LabelledGraph other :
        List.of(
            GraphReader.read(Job.inline(1), file.toString(), PLAIN, Side.B),
            GraphReader.read(Job.inline(2), file.toString(), PLAIN, Side.A))) {
      List<String> others = labels(other);
      assertThat(IntStream.range(0, labels.size()).filter(v -> labels.get(v).equals(others.get(v))))
          .hasSizeLessThan(10);
      assertThat(other.report().fingerprint()).isEqualTo(a.report().fingerprint());
    }
  }

  @Test
  void labelsWithEqualKeysAreOrderedByTheirBytes() {
    LabelList list =
        new LabelList(
            new long[] {9, 5, 5, 5}, new int[] {0, 1, 2, 3, 4}, new byte[] {'a', 'z', 'b', 'm'});
    LabelList sorted = list.select(list.order());
    assertThat(IntStream.range(0, 4).mapToObj(sorted::text)).containsExactly("b", "m", "z", "a");
    assertThat(IntStream.range(0, 4).map(label -> sorted.find(list, label)))
        .containsExactly(3, 2, 0, 1);
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void aFaultInALatePieceHasItsLineInTheWholeFile(Engine engine) {
    String good = "1 2 1\r\n".repeat(700);
    Path file = write(folder, "g.txt", good + "1 3 oops\r\n" + good + "1 4 worse\r\n");
    assertThatThrownBy(() -> read(Job.quiet(engine, 1), file, 2000, WEIGHTED))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("g.txt line 701: weight \"oops\"");
  }

  @Property(seed = "12", tries = 40)
  void quotedLineBreaksSurviveAnyCut(@ForAll @IntRange(min = 3, max = 60) int taskBytes) {
    String text = "Title\nsource,target\n\"a\n1,2\nb\",c\nc,\"d\r\n\"\"e\"\nf,g\n";
    assertThat(
            spell(
                Reading.inFolder(
                    at -> read(Job.inline(1), write(at, "g", text), taskBytes, PLAIN))))
        .containsExactly("a\n1,2\nb~c", "c~d\r\n\"e", "f~g");
  }

  @Test
  void aFolderOrAGlobIsReadAsOneFile() {
    write(folder, "g/part-0.csv", "");
    write(folder, "g/part-1.csv", "Export\nsrc,dst\n");
    write(folder, "g/part-2.csv", "Export\nsrc,dst\nann,bob\n");
    write(folder, "g/rest/part-3.csv", "src,dst\nbob,cy");
    write(folder, "g/_SUCCESS", "not,data");
    write(folder, "g/.part-2.csv.crc", "not,data");
    assertThat(spell(Reading.read(folder.resolve("g"), PLAIN)))
        .containsExactly("ann~bob", "bob~cy");
    assertThat(spell(Reading.read(folder.resolve("{g,h}/part-[0-2].*"), PLAIN)))
        .containsExactly("ann~bob");
    write(folder, "g/part-4.csv", "dst,src\nx,y\n");
    assertThatThrownBy(() -> Reading.read(folder.resolve("g"), PLAIN))
        .hasMessageContaining("part-4.csv line 1: this header differs");
    assertThatThrownBy(() -> Reading.read(folder.resolve("none*"), PLAIN))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("no such file");
  }

  @Test
  void aLostChunkIsReadAgainAndFailsIfItsFileIsNoLongerWhole() {
    Path file = write(folder, "g.txt", "a b\nb c\n");
    try (SparkEngine engine = Engines.spark()) {
      Set<Integer> before = Set.copyOf(engine.context().getPersistentRDDs().keySet());
      Table table =
          Input.path(file.toString()).read(engine, new Request(PLAIN, Side.A, 1), Vocabulary.NONE);
      Blocks<Integer> rows = table.verified().map((index, chunk) -> chunk.rows());
      // Waits until the cached chunks are gone, which releasing them would not.
      List.copyOf(engine.context().getPersistentRDDs().values()).stream()
          .filter(rdd -> !before.contains(rdd.id()))
          .forEach(rdd -> rdd.unpersist(true));
      assertThat(rows.collect()).containsExactly(2);
      write(folder, "g.txt", "a b\nb \"c\n");
      assertThatThrownBy(rows::collect).hasMessageContaining("changed, or became unreadable");
    }
  }

  @Test
  void aHubKeepsAllItsNeighbours() {
    int leaves = 300_000;
    String star =
        IntStream.range(0, leaves).mapToObj(v -> v + "\thub\n").collect(Collectors.joining());
    LabelledGraph graph = Reading.read(star, PLAIN);
    assertThat(IntStream.of(graph.graph().collectDegrees()).max()).hasValue(leaves);
    assertThat(graph.graph().vertices()).isEqualTo(leaves + 1);
  }

  @Property(seed = "13", tries = 300)
  void numbersAreReadAsJavaReadsThem(
      @ForAll int whole, @ForAll @IntRange(max = 99_999_999) int part) {
    String text = whole + "." + part;
    assertThat(Numbers.parse(Span.of(text))).isEqualTo(Double.parseDouble(text));
    assertThat(Numbers.parse(Span.of(text.replace('.', ',')))).isEqualTo(Double.parseDouble(text));
  }
}
