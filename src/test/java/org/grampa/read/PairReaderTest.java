package org.grampa.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.grampa.read.Reading.BIPARTITE;
import static org.grampa.read.Reading.PLAIN;
import static org.grampa.read.Reading.labels;
import static org.grampa.read.Reading.spell;
import static org.grampa.read.Reading.write;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.read.input.Input;
import org.grampa.read.label.Side;
import org.grampa.read.table.ReadOptions;
import org.grampa.testing.Engines;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PairReaderTest {
  @TempDir Path folder;
  private Job job;
  private LabelledGraph a;
  private LabelledGraph b;
  private PairReader reader;

  @BeforeEach
  void readPaths() {
    load(Engines.local(), "ann\tbob\nbob\tcy\n", "1\t2\n2\t3\n", PLAIN);
  }

  private void load(Engine engine, String first, String second, ReadOptions options) {
    job = Job.quiet(engine, 7);
    a = GraphReader.read(job, write(folder, "a", first).toString(), options, Side.A);
    b = GraphReader.read(job, write(folder, "b", second).toString(), options, Side.B);
    reader = new PairReader(job, a, b, options);
  }

  private Input file(String text) {
    return Input.path(write(folder, "pairs.txt", text).toString());
  }

  private List<String> spell(BlockMatching matching) {
    int[] partners = matching.collect().partners();
    List<String> first = labels(a);
    List<String> second = labels(b);
    return IntStream.range(0, partners.length)
        .filter(v -> partners[v] != Matching.NONE)
        .mapToObj(
            v ->
                "LR".charAt(a.graph().shape().side(v))
                    + first.get(v)
                    + "="
                    + second.get(partners[v]))
        .sorted()
        .toList();
  }

  @ParameterizedTest(name = "{index}")
  @ValueSource(
      strings = {
        "ann\t1\ncy\t3\n",
        "a b\nann 1\ncy 3\nann 1\n",
        "\ufeffKnown pairs\r\n\r\nb;a;remark\r\n1;\"ann\";x\r\n3;cy;y\r\n",
        "# by hand\nnode_a,node_b\nann,1\ncy,3\nbob,\n",
        "{\"a\": \"ann\", \"b\": 1}\n{\"a\": \"cy\", \"b\": 3}\n"
      })
  void pairsGetTheToleranceOfEdgeLists(String text) {
    assertThat(spell(reader.seeds(file(text)))).containsExactly("Lann=1", "Lcy=3");
  }

  @Test
  void aFirstRowThatPairsVerticesIsNoHeader() {
    load(Engines.local(), "a\tx\nx\t#y\n", "b\tz\nz\tw\n", PLAIN);
    assertThat(spell(reader.seeds(file("a\tb\n#y\tw\n")))).containsExactly("L#y=w", "La=b");
    assertThat(spell(reader.seeds(file("a\tb\na\tz\n")))).containsExactly("La=z");
  }

  @Test
  void wordsThatNeitherGraphHasAreAHeaderAboveARealPair() {
    load(Engines.local(), "ann\tbob\nbob\tcy\n", "p\tq\nq\tr\n", PLAIN);
    assertThat(spell(reader.seeds(file("real,alias\nann,p\n")))).containsExactly("Lann=p");
    assertThat(job.progress().warnings().toString()).contains("\"real,alias\"", "header");
    assertThat(reader.prior(file("yeast,human,bits\nann,p,9\n"), null).rows().collect())
        .isNotEmpty();
    assertThatThrownBy(() -> reader.seeds(file("zed,q\nann,p\n")))
        .hasMessageContaining("\"zed\" is not in A");
  }

  @Test
  void badSeedsAreNamed() {
    assertThatThrownBy(() -> reader.seeds(file("ann\t1\nzed\t2\ncy\t9\n")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("pairs.txt", "\"zed\" is not in A", "\"9\" is not in B");
    assertThatThrownBy(() -> reader.seeds(file("ann\t1\nann\t2\n")))
        .hasMessageContaining("\"ann\" of A is paired with both \"1\" and \"2\"");
    assertThatThrownBy(() -> reader.seeds(file("ann\t1\nbob\t1\n")))
        .hasMessageContaining("\"1\" of B is paired with both \"ann\" and \"bob\"");
  }

  @Test
  void trueVerticesThatAreAbsentAreLeftOutAndReported() {
    Truth truth = reader.truth(file("ann\t1\nbob\t2\nzed\t3\n"));
    assertThat(truth.pairs()).isEqualTo(2);
    assertThat(truth.absent()).isEqualTo(1);
    assertThat(job.progress().warnings().toString()).contains("\"zed\" is not in A");
    assertThat(truth.accuracy(truth.found(reader.matching(file("ann\t1\nbob\t1\ncy\t3\n")))))
        .isEqualTo(0.5);
    assertThatThrownBy(() -> reader.truth(file("1\tzed\n"))).isInstanceOf(BadInputException.class);
  }

  @ParameterizedTest(name = "{index}")
  @ValueSource(
      strings = {
        ",1,2,3\nann,0,1,0\nbob,1,0,0\ncy,0,0,1\n",
        ",ann,bob,cy\n1,False,True,False\n2,True,False,False\n3,False,False,True\n",
        "ann bob cy\n2 1 3\n",
        "2,ann\n1,bob\n3,cy\n",
        "alias,name\n2.0,ann\n1.0,bob\n3.0,cy\n",
        "0,1\nann,2\nbob,1\ncy,3\n",
        "[[\"ann\", 2], [\"bob\", 1], [\"cy\", 3]]"
      })
  void pairsMayComeAsAMatrixInRowsOrSwapped(String text) {
    assertThat(spell(reader.seeds(file(text)))).containsExactly("Lann=2", "Lbob=1", "Lcy=3");
  }

  @Test
  void swappedColumnsAreReportedAndAreNotGuessedWhereSomeRowsFitAsTheyStand() {
    reader.seeds(file("2,ann\n"));
    assertThat(job.progress().warnings().toString()).contains("its columns are swapped");
    load(Engines.local(), "1 2\n2 3\n", "1 2\n2 9\n", PLAIN);
    assertThatThrownBy(() -> reader.seeds(file("1,2\n9,3\n")))
        .hasMessageContaining("may be swapped");
  }

  @Test
  void aTypoInTheFirstPairIsNotBlamedOnTheHeader() {
    load(Engines.local(), "ann\tbob\nbob\tcy\n", "p\tq\nq\tr\n", PLAIN);
    assertThatThrownBy(() -> reader.seeds(file("real,alias\nanm,p\nbob,q\n")))
        .hasMessageContaining("unknown vertex: 1 (\"anm\" is not in A)");
  }

  @Test
  void anArrayOfPairsIsChosenByItsPath() {
    load(Engines.local(), "1 2\n2 3\n", "1 2\n2 3\n", PLAIN);
    byte[] arrays =
        BinaryFiles.mat(
            BinaryFiles.dense("truth", 2, 2, 1, 2, 3, 1),
            BinaryFiles.dense("H", 3, 3, 0, 0, 0, 1, 0, 0, 0, 0, 0));
    String path = write(folder, "p.mat", arrays).toString();
    assertThatThrownBy(() -> reader.seeds(Input.path(path))).hasMessageContaining("p.mat#truth");
    assertThat(spell(reader.seeds(Input.path(path + "#truth")))).containsExactly("L1=3", "L2=1");
    assertThat(spell(reader.seeds(Input.path(path + "#H")))).containsExactly("L1=2");
  }

  @ParameterizedTest
  @MethodSource(Engines.BOTH)
  void aPriorKeepsTheLargestPositiveSimilarityOfEachPair(Engine engine) {
    load(engine, "ann\tbob\nbob\tcy\n", "1\t2\n2\t3\n", PLAIN);
    String text = "a;b;similarity\nann;1;0,5\nann;1;2\nann;2;1\nbob;2;0\ncy;3;-1\nzed;3;1\n";
    RowBlock rows = RowBlock.join(reader.prior(file(text), null).rows().collect());
    List<String> first = labels(a);
    List<String> second = labels(b);
    List<String> entries = new ArrayList<>();
    for (int r = 0; r < rows.rows(); r++) {
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        entries.add(first.get(r) + " " + second.get(rows.columns()[e]) + " " + rows.value(e));
      }
    }
    assertThat(entries).containsExactlyInAnyOrder("ann 1 2.0", "ann 2 1.0");
    assertThat(job.progress().warnings().toString()).contains("not positive: 2", "\"zed\"");
    assertThatThrownBy(() -> reader.prior(file("ann\t1\t1\nbob\t2\thigh\n"), null).rows())
        .hasMessageContaining("line 2: similarity \"high\" is not a number");
  }

  @Test
  void bipartitePairsGoByTheirSideColumnOrByWhereTheyFit() {
    load(Engines.local(), "1\t1\n2\t9\n", "5\t5\n6\t8\n", BIPARTITE);
    assertThat(spell(reader.seeds(file("a,b,side\n1,5,right\n1,6,left\n"))))
        .containsExactly("L1=6", "R1=5");
    assertThat(spell(reader.seeds(file("1,5,right\n")))).containsExactly("R1=5");
    assertThat(job.progress().warnings()).isEmpty();
    assertThat(spell(reader.seeds(file("9,8\n1,5\n")))).containsExactly("L1=5", "R9=8");
    assertThat(job.progress().warnings().toString()).contains("either side");
    assertThatThrownBy(() -> reader.seeds(file("2,8\n"))).hasMessageContaining("unknown vertex");
  }
}
