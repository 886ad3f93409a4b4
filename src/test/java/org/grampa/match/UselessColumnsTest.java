package org.grampa.match;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.grampa.testing.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Columns that say nothing, where there are too few edges to overrule them, or none. */
class UselessColumnsTest {
  private static final int RECORDS = 300;
  private static final int TREES = 3;

  private final Random random = new Random(1);

  @TempDir Path folder;

  /** The options for two tables of row numbers, or of two random categories. */
  private List<String> tables(boolean rowNumbers) throws IOException {
    List<String> options = new ArrayList<>();
    for (String side : List.of("a", "b")) {
      List<Integer> order = new ArrayList<>(IntStream.range(0, RECORDS).boxed().toList());
      Collections.shuffle(order, random);
      List<String> rows = new ArrayList<>(List.of(rowNumbers ? "id\trow" : "id\tteam\tfloor"));
      for (int vertex : order) {
        String categories = "t" + random.nextInt(10) + "\tf" + random.nextInt(9);
        rows.add(side + vertex + "\t" + (rowNumbers ? "" + rows.size() : categories));
      }
      Path table = Files.write(folder.resolve(side + "-vertices.tsv"), rows);
      options.addAll(Run.words("--vertices-" + side, table));
    }
    return options;
  }

  @Test
  void unrelatedTablesOfCoarseColumnsAreNoMatch() throws IOException {
    Run run = Run.of("match", tables(false), "--out", folder.resolve("out")).succeeded();
    assertThat(run.out()).contains("verdict: no-match", "(0 with confidence 0.9 or more)");
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theyDoNotHideTheMatchOfAForest(boolean rowNumbers) throws IOException {
    List<String> edges =
        IntStream.range(TREES, RECORDS)
            .mapToObj(v -> "a" + v + "\ta" + (v % TREES + TREES * random.nextInt(v / TREES)))
            .toList();
    Path a = Files.write(folder.resolve("a.tsv"), edges);
    Path b =
        Files.write(folder.resolve("b.tsv"), edges.stream().map(e -> e.replace('a', 'b')).toList());
    Run run = Run.of("match", a, b, tables(rowNumbers), "--out", folder.resolve("out")).succeeded();
    assertThat(run.out()).contains("verdict: match", "common edges: " + edges.size());
    assertThat(run.err()).contains("These columns do not predict");
  }
}
