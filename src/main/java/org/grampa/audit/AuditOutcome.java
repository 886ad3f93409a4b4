package org.grampa.audit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.grampa.engine.Job;
import org.grampa.fs.OutputFolder;
import org.grampa.graph.Shape;
import org.grampa.pipeline.CachedTables;
import org.grampa.read.GraphSource;
import org.grampa.read.LabelledGraph;
import org.grampa.read.input.IdRestorer;
import org.grampa.report.AuditPage;
import org.grampa.report.AuditSummary;
import org.grampa.report.Provenance;
import org.grampa.write.GuardWarnings;
import org.grampa.write.Json;
import org.grampa.write.OutputFormat;
import org.grampa.write.ResultTable;
import org.grampa.write.RiskRows;
import org.jspecify.annotations.Nullable;

/** A finished audit, as a table in the user's labels, a summary and a report. */
public final class AuditOutcome {
  private final Job job;
  private final GraphSource source;
  private final Target target;
  private final List<Trials> trials;
  private final Risk risk;

  AuditOutcome(Job job, GraphSource source, Target target, List<Trials> trials, Risk risk) {
    this.job = job;
    this.source = source;
    this.target = target;
    this.trials = trials;
    this.risk = risk;
  }

  /** The graph as it was read. */
  public LabelledGraph graph() {
    return target.graph();
  }

  public ResultTable risks() {
    return RiskRows.table(target.graph(), risk.chances(), risk.groups());
  }

  /**
   * The risks as a cached DataFrame, which outlives the engine.
   *
   * @param ownTypes whether vertex holds the graph's ids in their own type, and not text
   */
  public Dataset<Row> cachedRisks(SparkSession session, boolean ownTypes) {
    job.stage("label");
    Dataset<Row> table = risks().frame(session);
    try (IdRestorer ids = ownTypes ? CachedTables.ids(source, target.graph()) : null) {
      if (ids != null && CachedTables.canRestore(job, ids, table.select("vertex"), "graph")) {
        table = ids.restore(table, "vertex");
      }
      CachedTables.cache(List.of(table));
      return table;
    }
  }

  /** The summary, with the times and warnings so far. */
  public AuditSummary summary() {
    return new AuditSummary(
        risk.chances(),
        risk.groups(),
        trials.stream().map(this::describe).toList(),
        settings(),
        target.description(),
        job.progress().seconds(),
        job.progress().warnings(),
        Provenance.now());
  }

  /** Writes every file and commits the folder. */
  public AuditSummary write(OutputFolder folder, OutputFormat format, @Nullable Boolean guard) {
    job.stage("write");
    GuardWarnings.give(job.progress(), format, guard, target.graph().labels());
    try {
      risks().write(folder.draft(), format, guard);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    AuditSummary summary = summary();
    folder.write("report.html", AuditPage.render(summary));
    folder.write("summary.json", Json.of(summary.fields()) + "\n");
    folder.commit();
    return summary;
  }

  private AuditSummary.Outcome describe(Trials each) {
    int[] degrees = target.graph().graph().collectDegrees();
    int highest = Arrays.stream(degrees).max().orElse(0);
    List<AuditSummary.Band> bands = new ArrayList<>();
    for (long low = 0; low <= highest; low = Math.max(1, 2 * low)) {
      int from = (int) low;
      int to = (int) Math.min(highest, Math.max(0, 2 * low - 1));
      int[] vertices =
          IntStream.range(0, degrees.length)
              .filter(v -> degrees[v] >= from && degrees[v] <= to)
              .toArray();
      double share = each.share(Arrays.stream(vertices));
      if (!Double.isNaN(share)) {
        bands.add(new AuditSummary.Band(from, to, vertices.length, share));
      }
    }
    Attacker attacker = each.attacker();
    return new AuditSummary.Outcome(
        attacker.keep(),
        attacker.overlap(),
        attacker.known(),
        !target.attributes().isEmpty(),
        each.shares(),
        each.sureShare(),
        bands);
  }

  private Map<String, Object> settings() {
    Shape shape = target.graph().graph().shape();
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("directed", shape.directed());
    settings.put("weighted", shape.weighted());
    settings.put("bipartite", shape.bipartite());
    settings.putAll(job.settings());
    return settings;
  }
}
