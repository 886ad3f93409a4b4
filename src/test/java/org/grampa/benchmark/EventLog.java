package org.grampa.benchmark;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.grampa.testing.Run;

/**
 * What an application moved, from Spark's own records. The event log gives shuffles, task results
 * and the sizes of blocks. It doesn't tell a remote read of a cached block from a local one, so
 * those come from the executors' logs.
 */
final class EventLog {
  /** A Spark stage with this many tasks could keep a cluster busy. */
  static final int WIDE = 64;

  private static final String EVENTS = "events";
  private static final String READS = "block-reads.log";
  private static final Pattern REMOTE_READ = Pattern.compile("(\\d+) Found block (\\S+) remotely");

  /** Consecutive jobs with one description. */
  record Phase(String name, long startMillis, SparkCost cost) {}

  private final List<Phase> phases = new ArrayList<>();
  private final Set<Integer> wideStages = new HashSet<>();
  private final Map<String, Long> blockBytes = new HashMap<>();
  private final Set<String> deliveredPieces = new HashSet<>();

  private EventLog() {}

  /** Prepares a folder, and returns the options that make Spark write its records there. */
  static List<String> options(Path folder) throws IOException {
    Path logging =
        Files.write(
            folder.resolve("log4j2.properties"),
            List.of(
                "rootLogger.level = error",
                "rootLogger.appenderRef.file.ref = file",
                "logger.blocks.name = org.apache.spark.storage.BlockManager",
                "logger.blocks.level = info",
                "appender.file.type = File",
                "appender.file.name = file",
                "appender.file.fileName = " + folder.resolve(READS),
                "appender.file.layout.type = PatternLayout",
                "appender.file.layout.pattern = %d{UNIX_MILLIS} %m%n"));
    return List.of(
        "--conf=spark.executorEnv.LOG4J_CONFIGURATION_FILE=" + logging,
        "--conf=spark.eventLog.enabled=true",
        "--conf=spark.eventLog.compress=false",
        "--conf=spark.eventLog.rolling.enabled=false",
        "--conf=spark.eventLog.logBlockUpdates.enabled=true",
        "--conf=spark.eventLog.dir=" + Files.createDirectory(folder.resolve(EVENTS)).toUri());
  }

  /** Empty when the run started no Spark context. */
  static List<Phase> read(Path folder) throws IOException {
    Path events = folder.resolve(EVENTS);
    if (!Files.exists(events)) {
      return List.of();
    }
    EventLog log = new EventLog();
    ObjectMapper json = new ObjectMapper();
    for (String file : Run.names(events).stream().filter(name -> !name.startsWith(".")).toList()) {
      try (BufferedReader lines = Files.newBufferedReader(events.resolve(file))) {
        for (String line = lines.readLine(); line != null; line = lines.readLine()) {
          log.take(json.readTree(line));
        }
      }
    }
    if (Files.exists(folder.resolve(READS))) {
      Files.readAllLines(folder.resolve(READS)).forEach(log::takeRead);
    }
    return log.phases;
  }

  private void take(JsonNode event) {
    switch (event.get("Event").asText()) {
      case "SparkListenerJobStart" -> startJob(event);
      case "SparkListenerStageSubmitted" -> {
        current().sparkStages++;
        if (event.at("/Stage Info/Number of Tasks").asInt() >= WIDE) {
          wideStages.add(event.at("/Stage Info/Stage ID").asInt());
        }
      }
      case "SparkListenerTaskEnd" -> endTask(event);
      case "SparkListenerBlockUpdated" -> updateBlock(event.get("Block Updated Info"));
      default -> {}
    }
  }

  /** Grampa runs one job at a time, so an event belongs to the latest. */
  private SparkCost current() {
    return phases.get(phases.size() - 1).cost();
  }

  private void startJob(JsonNode event) {
    String name =
        event.at("/Properties/spark.job.description").asText("unnamed").replace("Grampa: ", "");
    if (phases.isEmpty() || !phases.get(phases.size() - 1).name().equals(name)) {
      phases.add(new Phase(name, event.get("Submission Time").asLong(), new SparkCost()));
    }
  }

  private void endTask(JsonNode event) {
    SparkCost cost = current();
    cost.shuffled += event.at("/Task Metrics/Shuffle Write Metrics/Shuffle Bytes Written").asLong();
    cost.results += event.at("/Task Metrics/Result Size").asLong();
    long millis =
        event.at("/Task Info/Finish Time").asLong() - event.at("/Task Info/Launch Time").asLong();
    cost.taskMillis += millis;
    cost.wideTaskMillis += wideStages.contains(event.get("Stage ID").asInt()) ? millis : 0;
  }

  /** A broadcast, which may be a stage's code, counts once for each executor that fetches it. */
  private void updateBlock(JsonNode update) {
    String block = update.get("Block ID").asText();
    String holder = update.at("/Block Manager ID/Executor ID").asText();
    long bytes = Math.max(update.get("Memory Size").asLong(), update.get("Disk Size").asLong());
    if (block.startsWith("rdd_")) {
      blockBytes.merge(block, bytes, Math::max);
    } else if (block.startsWith("broadcast_")
        && !holder.equals("driver")
        && deliveredPieces.add(block + " " + holder)) {
      current().broadcast += bytes;
    }
  }

  private void takeRead(String line) {
    Matcher read = REMOTE_READ.matcher(line);
    if (read.matches()) {
      long millis = Long.parseLong(read.group(1));
      phases.stream()
          .filter(phase -> phase.startMillis() <= millis)
          .reduce((earlier, later) -> later)
          .ifPresent(phase -> phase.cost().remote += blockBytes.getOrDefault(read.group(2), 0L));
    }
  }
}
