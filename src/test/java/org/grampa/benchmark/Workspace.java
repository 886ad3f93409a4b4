package org.grampa.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.commons.io.FileUtils;
import org.grampa.testing.Launch;
import org.grampa.testing.Run;

/** A temporary folder in which whole {@code ./submit} processes run. */
final class Workspace implements AutoCloseable {
  private final Path folder = Files.createTempDirectory("grampa-benchmark");
  private int results;

  /** A finished match and its folder. */
  record Matched(Run run, Path out) {
    double figure(String field) {
      return Run.summary(out).path(field).asDouble(Double.NaN);
    }

    String verdict() {
      return Run.summary(out).get("verdict").asText();
    }
  }

  Workspace() throws IOException {
    // The first start fetches Spark and prepares the shared classes, which no row should pay for.
    Launch.submit(folder, "--version").succeeded();
  }

  Path folder() {
    return folder;
  }

  /** A folder name that has not been used. */
  synchronized Path fresh() {
    return folder.resolve("result-" + results++);
  }

  /** A pair of mean degree 20, generated once. */
  Path pair(String model, int vertices, double keep, long seed) {
    Path pair = folder.resolve(String.join("-", Run.words(model, vertices, keep, seed)));
    if (!Files.exists(pair)) {
      Launch.submit(
              folder,
              List.of("generate", model, "--vertices", vertices, "--degree", 20),
              List.of("--keep", keep, "--seed", seed, "--out", pair))
          .succeeded();
    }
    return pair;
  }

  Matched match(List<String> sparkOptions, Path pair, List<String> options) {
    Path out = fresh();
    Run run = Launch.submit(folder, sparkOptions, Run.match(pair.toAbsolutePath(), out), options);
    return new Matched(run.succeeded(), out);
  }

  @Override
  public void close() throws IOException {
    FileUtils.deleteDirectory(folder.toFile());
  }
}
