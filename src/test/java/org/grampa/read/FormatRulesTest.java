package org.grampa.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.grampa.read.Reading.PLAIN;
import static org.grampa.read.Reading.spelled;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grampa.engine.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The corners of each format's description, worked by hand. */
class FormatRulesTest {
  private static final String LEDA = "LEDA.GRAPH\nvoid\nvoid\n";

  static Stream<Arguments> graphs() {
    return Stream.of(
        arguments("0 1 0\n0 0 1\n0 0 0\n", "--directed --first-index 1", "1>2 | 2>3"),
        arguments("3\n0 2 0\n2 0 3\n0 3 0\n", "--weighted", "0~1=2.0 | 1~2=3.0"),
        arguments("0 5\n0 0\n", "--format adjacency-matrix --no-header", "0~1"),
        arguments("1 0 0 1\n0 1 0 0\n", "--bipartite", "0~0 | 0~3 | 1~1 | 2"),
        arguments(",X1,New.York,b\n1,0,1,0\nNew York,1,0,0\nb,0,0,0\n", "", "1~New York | b"),
        arguments(
            "0,1,2,3,4,5\n1,0,1,0,0,0\n2,1,0,0,0,0\n3,0,0,0,0,0\n4,0,0,0,0,1\n5,0,0,0,1,0\n",
            "",
            "1~2 | 3 | 4~5"),
        arguments(
            "%%MatrixMarket matrix coordinate pattern symmetric\n% 3 3 1\n2 1\n", "", "1~2 | 3"),
        arguments("a b c\nb d\n", "--format adjacency-list --directed", "a>b | a>c | b>d"),
        arguments("4 2\n2\n1 3\n2\n\n", "--directed", "1>2 | 2>1 | 2>3 | 3>2 | 4"),
        arguments("3 2 0\n2 3\n\n\n", "--format metis --directed", "1>2 | 1>3"),
        arguments("p edge 3 1\ne 1 2\n", "--directed", "1>2 | 2>1 | 3"),
        arguments("p min 2 1\nn 1 4\na 1 2 0 9 7\n", "--directed --weighted", "1>2=7.0"),
        arguments("p ocr 1 2 1\n1 3\n", "", "1~3 | 2"),
        arguments(
            "*vertices 3\n1 \"a b\"\n*arcslist\n1 2 3\n*edges\n2 3\n",
            "--directed",
            "2>3 | 3>2 | a b>2 | a b>3"),
        arguments(
            "*Vertices 3 1\n1 x\n2 x\n3 y\n*Edges\n3 1\n*Partition p\n*Vertices 3\n1\n",
            "",
            "x | x~y"),
        arguments("*Vertices 2\n1 x\n2 x\n*Edges\n1 2\n", "", "1~2"),
        arguments("*Vertices 2\n1 x\n2 y\n*Edges\n1 2\n", "--vertex-ids", "1~2"),
        arguments(LEDA + "2\n|{}|\n|{}|\n1\n2 1 0 |{}|\n", "--directed", "2>1"),
        arguments("digraph { a:p:n -> {b; c} -> d }", "--directed", "a>b | a>c | b>d | c>d"),
        arguments(
            "/* x */ GRAPH {\n#1\nrankdir=LR; graph [k=v]\n\"a\" + \"\\\"b\" -- <<i>c</i>> // d -- e\n-1.5 }",
            "",
            "-1.5 | <i>c</i>~a\"b"),
        arguments(
            "graph { edge [weight=2] a--b { edge [weight=1e-1] b--c } c--d }",
            "--weighted",
            "a~b=2.0 | b~c=0.1 | c~d=2.0"),
        arguments(
            "strict graph { a--b [weight=2]; b--a [weight=3]; a--b }", "--weighted", "a~b=3.0"),
        arguments(
            "digraph { 0 [label=x] 1 [label=y] 0 -> 1 [dir=none] }", "--directed", "x>y | y>x"),
        arguments("graph { a [label=x] b [label=y] a -- b }", "", "a~b"),
        arguments(
            "_:a <urn:p> <urn:\\u00e9> <urn:g>.\n<urn:b> <urn:p> \"x \\\" .\"@en . # c\n",
            "--directed",
            "_:a>urn:é | urn:b"),
        arguments("sep=;\n0;1\na;b\nb;c\n", "", "a~b | b~c"),
        arguments("object,predicate,subject\na,r,b\n", "--directed", "b>a"),
        arguments("a -> b c\n", "--format adjacency-list", "a~b | a~c"),
        arguments(",payer,payee\n0,7,8\n1,8,9\n2,7,9\n3,9,5\n", "", "5~9 | 7~8 | 7~9 | 8~9"),
        arguments("head,relation,tail\na,r,b\n", "--directed", "a>b"),
        arguments("# time from to\n7 a b\n8 b c\n", "", "a~b | b~c"));
  }

  static Stream<Arguments> documents() {
    return Stream.of(
        arguments(
            "{\"directed\": false, \"nodes\": [{\"id\": [0, 1]}, {\"id\": 2}], \"edges\": [{\"source\": [0, 1], \"target\": 2.0}]}",
            "--directed",
            "2>[0, 1] | [0, 1]>2"),
        arguments(
            "{\"nodes\": [{\"name\": \"a\"}, {\"name\": \"b\"}], \"links\": [{\"source\": 1, \"target\": 0}]}",
            "--directed",
            "b>a"),
        arguments(
            "{\"nodes\": [{\"id\": 1}, {\"id\": 2}], \"adjacency\": [[{\"id\": 2, \"weight\": 3}], [{\"id\": 1, \"weight\": 3}]]}",
            "--weighted",
            "1~2=3.0"),
        arguments(
            "{\"graph\": {\"nodes\": {\"a\": {}, \"b\": {}, \"c\": {}}, \"edges\": [{\"from\": \"a\", \"to\": \"b\"}]}}",
            "",
            "a~b | c"),
        arguments(
            "[{\"data\": {\"id\": \"a\"}}, {\"data\": {\"id\": \"b\"}}, {\"data\": {\"source\": \"a\", \"target\": \"b\"}}]",
            "",
            "a~b"),
        arguments(
            "{\"edges\": [1], \"src\": 1, \"dst\": 2}\n{\"src\": 2, \"dst\": 3}\n",
            "",
            "1~2 | 2~3"),
        arguments(
            "<graphml><graph edgedefault='undirected'><edge source='a' target='b' directed='1'/></graph></graphml>",
            "--directed",
            "a>b"),
        arguments(
            """
            <graphml><graph edgedefault='undirected'><node id='a'><graph edgedefault='directed'>
            <node id='b'/><node id='c'/><edge source='b' target='c'/></graph></node>
            <edge source='a' target='b'/></graph></graphml>""",
            "--directed",
            "a>b | b>a | b>c"),
        arguments(
            """
            <gexf><graph><attributes class='edge' mode='dynamic'><attribute id='w' title='weight'/>
            </attributes><edge source='a' target='b' weight='1'><attvalues>
            <attvalue for='w' value='4' start='1'/></attvalues></edge>
            <edge source='b' target='c' weight='2'/></graph></gexf>""",
            "--weighted",
            "a~b=4.0 | b~c=2.0"));
  }

  @ParameterizedTest(name = "{index}: {2}")
  @MethodSource({"graphs", "documents"})
  void aFileGivesTheGraphThatItsFormatDescribes(String text, String flags, String graph) {
    assertThat(spelled(text, Flags.of(flags))).isEqualTo(graph);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        arguments("p edge 3 5\ne 1 2\ne 2 3\n", "", "line 1: the problem line announces 5 edges"),
        arguments("p edge 3 1\ne 0 2\n", "", "line 2: the index \"0\""),
        arguments("p sp 3\f1\na 1 2 5\n", "--format dimacs", "starts with a problem line"),
        arguments("p cnf 3 1\n1 -2 0\n", "", "clauses"),
        arguments("3 3\n2\n1\n", "--format metis", "line 1: the first line announces 3 edges"),
        arguments("3 1\n2\n3\n\n", "--format metis", "does not list it"),
        arguments("3 2\n2\n1 3\n2\n", "--weighted", "no weights"),
        arguments("*Vertices 2\n*Matrix\n0 1\n1\n", "", "needs 4 cells, and has 3"),
        arguments(
            "*Vertices 2\n*Edges\n1 2\n*Vertices 2\n",
            "",
            "line 4: the file holds a second network"),
        arguments("*Vertices 900000000\n", "", "over 10 million"),
        arguments(LEDA + "-1\n2\n|{a}|\n|{b}|\n2\n1 2 0 |{}|\n", "", "ends before edge 2 of 2"),
        arguments("graph {\na -> b }", "", "line 2: a graph's edges need --"),
        arguments("graph { a -- b\n", "", "found the end of the file"),
        arguments("graph " + "{".repeat(9999), "", "nesting"),
        arguments(
            "graph {{%s} -- {%<s}}"
                .formatted(
                    IntStream.range(0, 3000).mapToObj(v -> v + " ").collect(Collectors.joining())),
            "",
            "subgraphs stand for more"),
        arguments("<urn:a> <urn:p> <urn:b> .\n<urn:a> <urn:p>\n", "", "line 2: expected a subject"),
        arguments("{\n\"a\": [\"b\"]\n}", "", "no list named nodes"),
        arguments(
            "{\"nodes\": [{\"id\": \"a\"}],\n\"links\": [{\"source\": \"a\", \"target\": \"b\"}]}",
            "",
            "line 2: the edge names \"b\""),
        arguments(
            "[{\"src\": 1, \"dst\": 2},\n{\"src\": 1", "", "line 2: the JSON is not well-formed"),
        arguments("[[0, 1, 0, 0], [1, 0, 0, 0]]", "", "rows of a matrix"),
        arguments(
            "#ID\tOfficial Symbol Interactor A\tOfficial Symbol Interactor B\n1\ta\t-\n",
            "",
            "line 2: an interactor has no name"));
  }

  @ParameterizedTest(name = "{2}")
  @MethodSource("faults")
  void aFaultIsNamed(String text, String flags, String cause) {
    assertThatThrownBy(() -> Reading.read(text, Flags.of(flags)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("g.txt", cause);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*Vertices 2\n*Arcs :1 \"likes\"\n1 2\n*Arcs\n1: 2 1\n2: 1 2\n",
        "<a> <urn:likes> <b> .\n<b> <urn:likes> <a> .\n<a> <urn:helps> <b> .\n",
        "digraph { a -> b [relation=likes] a -> b [relation=helps] }"
      })
  void relationsAreTypes(String text) {
    assertThat(Reading.read(text, Flags.of("--type-column relation")).report().fields())
        .containsEntry("edgeTypes", 2);
  }

  /** The first six are as NetworkX 3.7 writes them, and the next five as 3.6 does. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "say \\"hi\\" now" 0.0 0.0 ellipse | say "hi" now
          "a\\"b" 0.0 0.0 ellipse            | a"b
          "back\\\\slash" 0.0 0.0 ellipse    | back\\slash
          "C:\\\\my dir\\\\" 0.0 0.0 ellipse | C:\\my dir\\
          "two\\\\\\\\s" 0.0 0.0 ellipse     | two\\\\s
          "end\\\\" 0.0 0.0 ellipse          | end\\
          "say "hi" now" 0.0 0.0 ellipse     | say "hi" now
          a"b 0.0 0.0 ellipse                | a"b
          "C:\\my dir\\" 0.0 0.0 ellipse     | C:\\my dir\\
          two\\\\s 0.0 0.0 ellipse           | two\\\\s
          end\\ 0.0 0.0 ellipse              | end\\
          "\\\\host\\share" box ic "Red"     | \\\\host\\share
          "dir\\" box ic "Red"               | dir\\
          "a b"                              | a b
          """)
  void aPajekLabelIsReadAsItsWriterMeantIt(String written, String label) {
    String text = "*vertices 2\n1 " + written + "\n2 z\n*edges\n1 2 1.0\n";
    assertThat(Reading.labels(Reading.read(text, PLAIN))).containsExactlyInAnyOrder(label, "z");
  }

  @Test
  void aBlankNodeBelongsToItsFile(@TempDir Path folder) {
    Reading.write(folder, "one/g.nt", "_:b <urn:p> <urn:x> .\n<urn:y> <urn:p> _:b .\n");
    Reading.write(folder, "other/g.nt", "_:b <urn:p> <urn:x> .\n");
    LabelledGraph graph = Reading.read(folder, PLAIN);
    assertThat(Reading.spell(graph))
        .containsExactly("_:b@one/g.nt~urn:x", "_:b@one/g.nt~urn:y", "_:b@other/g.nt~urn:x");
    assertThat(graph.report().warnings()).anyMatch(warning -> warning.contains("blank node"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          {"graph": {%s}}                    | true
          {"graphs": [{%s}]}                 | true
          {"graph": {%s, "directed": false}} | false
          {"directed": false, "graph": {%s}} | false
          {"graph": {}, %s}                  | false
          """)
  void theJsonGraphFormatIsDirectedUnlessItSaysOtherwise(String form, boolean warned) {
    String text = form.formatted("\"edges\": [{\"source\": \"a\", \"target\": \"b\"}]");
    assertThat(Reading.read(text, PLAIN).report().warnings())
        .filteredOn(warning -> warning.contains("--directed"))
        .hasSize(warned ? 1 : 0);
  }

  @Test
  void aMatrixLargerThanTheSampleIsRecognisedAndCounted() {
    int size = 320;
    List<String> rows =
        IntStream.range(0, size)
            .mapToObj(
                r ->
                    IntStream.range(0, size)
                        .mapToObj(c -> c == r + 1 ? "2" : "0")
                        .collect(Collectors.joining(" ")))
            .toList();
    assertThat(Reading.read(String.join("\n", rows), PLAIN).graph().edges()).isEqualTo(size - 1);
    assertThatThrownBy(() -> Reading.read(String.join("\n", rows.subList(0, 310)), PLAIN))
        .hasMessageContaining("320 columns and 310 rows");
  }
}
