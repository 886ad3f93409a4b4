package org.grampa.benchmark;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.regex.Pattern;
import org.grampa.testing.Launch;
import org.grampa.testing.Run;

/**
 * A finished {@code ./submit} process, and the memory that it took.
 *
 * @param driverLiveBytes the most that a full collection left; NaN if there was none
 * @param executorBytes the sum of the executors' peak resident sizes
 */
record WatchedRun(Run run, double driverLiveBytes, long executorBytes) {
  private static final long POLL_MILLISECONDS = 500;
  private static final Duration BETWEEN_COLLECTIONS = Duration.ofSeconds(20);
  private static final Pattern FULL_COLLECTION = Pattern.compile("Pause Full .*->(\\d+)M\\(");

  /** Runs in a folder, and copies the progress lines to a file as they come. */
  static WatchedRun of(Path folder, Path progress, List<String> arguments)
      throws IOException, InterruptedException {
    Path collections = folder.resolve("gc.log");
    String jvm = usualDriverOptions() + " -Xlog:gc:file=" + collections;
    Map<ProcessHandle, Long> peaks = new HashMap<>();
    Files.writeString(progress, "");
    try (Launch launch =
        new Launch(folder, Map.of(), Launch.SUBMIT, "--driver-java-options", jvm, arguments)) {
      Instant due = Instant.now().plus(BETWEEN_COLLECTIONS);
      int copied = 0;
      for (boolean alive = true; alive; ) {
        Thread.sleep(POLL_MILLISECONDS);
        alive = launch.handle().isAlive();
        launch.executors().forEach(each -> peaks.merge(each, peakBytes(each), Math::max));
        String lines = launch.err();
        Files.writeString(progress, lines.substring(copied), StandardOpenOption.APPEND);
        copied = lines.length();
        if (alive && Instant.now().isAfter(due)) {
          collectGarbage(launch.handle());
          due = Instant.now().plus(BETWEEN_COLLECTIONS);
        }
      }
      return new WatchedRun(
          launch.finish(),
          liveBytes(collections),
          peaks.values().stream().mapToLong(Long::longValue).sum());
    }
  }

  /** {@code --driver-java-options} replaces these. */
  private static String usualDriverOptions() throws IOException {
    Properties defaults = new Properties();
    try (Reader in = Files.newBufferedReader(Path.of("conf/spark-defaults.conf"))) {
      defaults.load(in);
    }
    return defaults.getProperty("spark.driver.extraJavaOptions");
  }

  private static void collectGarbage(ProcessHandle driver) {
    Launch.run(Path.of("."), Map.of(), Launch.JAVA.resolveSibling("jcmd"), driver.pid(), "GC.run");
  }

  private static double liveBytes(Path collections) throws IOException {
    return FULL_COLLECTION
        .matcher(Files.exists(collections) ? Files.readString(collections) : "")
        .results()
        .mapToDouble(found -> 0x1p20 * Long.parseLong(found.group(1)))
        .max()
        .orElse(Double.NaN);
  }

  /** Linux's high-water mark of resident memory; 0 elsewhere, or when the process has ended. */
  private static long peakBytes(ProcessHandle process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> 1024 * Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException e) {
      return 0;
    }
  }
}
