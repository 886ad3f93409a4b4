package org.grampa.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.grampa.testing.Engines;
import org.grampa.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainFlagTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  /** Checks the explanations against the matches and the summary. */
  private void assertEveryMatchIsExplained() {
    List<List<String>> rows =
        Run.rows(out().resolve("explanations.tsv")).stream()
            .map(row -> List.of(row.split("\t")))
            .toList();
    assertThat(rows.stream().map(row -> String.join("\t", row.subList(0, 3))))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(Run.rows(out().resolve("matches.tsv")));
    // Each common edge makes its ends witnesses of each other.
    assertThat(rows.stream().mapToLong(row -> Long.parseLong(row.get(3))).sum())
        .isEqualTo(2 * Run.summary(out()).get("commonEdges").asLong());
    assertThat(rows.stream().mapToDouble(row -> Double.parseDouble(row.get(5))).sum()).isPositive();
  }

  @ParameterizedTest
  @CsvSource({"local, 32m", "local, 8k", "spark, 32m"})
  void everyMatchIsExplained(String engine, String limit) {
    Engines.session();
    Path pair = Run.pair(folder.resolve("pair"), 80, 0.98);
    Run.of(Run.match(pair, out()), "--explain", "--engine", engine, "--task-limit", limit)
        .succeeded();
    assertEveryMatchIsExplained();
  }

  @Test
  void explainingChangesNoMatchOfAPairThatIsSwapped() throws IOException {
    Path pair = Path.of("src/test/resources/format-1-resume/pair");
    Run.of(Run.match(pair, out()), "--explain").succeeded();
    assertEveryMatchIsExplained();
    String matches = Files.readString(out().resolve("matches.tsv"));
    Run.of(Run.match(pair, out()), "--overwrite").succeeded();
    assertThat(out().resolve("matches.tsv")).hasContent(matches);
    assertThat(out().resolve("explanations.tsv")).doesNotExist();
  }

  @ParameterizedTest
  @ValueSource(strings = {"grampa", "isorank"})
  void anotherMethodIsRefusedBeforeAnythingIsRead(String method) {
    Run run = Run.of("match", "a", "b", "--out", out(), "--explain", "--method", method);
    assertThat(run.exited(2).err()).contains("--method " + method, "drop --explain");
  }

  @Test
  void itAsksForAutoWhereAnOptionWouldChooseGrampa() {
    Path pair = Run.pair(folder.resolve("pair"), 60, 1);
    Run run = Run.of(Run.match(pair, out()), "--explain", "--eta", 0.3).succeeded();
    assertThat(run.err()).contains("--method auto does not use --eta");
  }
}
