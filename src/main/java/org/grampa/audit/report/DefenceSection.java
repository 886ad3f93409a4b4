package org.grampa.audit.report;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.grampa.audit.defence.Loss;
import org.grampa.audit.defence.ReleaseCommand;
import org.grampa.audit.defence.TriedDefence;
import org.grampa.generate.edge.Defence;
import org.grampa.report.Axis;
import org.grampa.report.Chart;
import org.grampa.report.Markup;
import org.grampa.report.SeriesStyle;

/** What the defences achieve and cost. The first of an audit's is no defence at all. */
record DefenceSection(AuditSummary audit) {
  /** The conclusion, in two or three sentences. */
  String advice() {
    String limit = Markup.percent(TriedDefence.STOPPED);
    Optional<TriedDefence> cheapest =
        audit.defences().stream()
            .filter(TriedDefence::stopsTheAttacks)
            .min(Comparator.comparingDouble(each -> each.loss().worst()));
    if (cheapest.isEmpty()) {
      TriedDefence best =
          audit.defences().stream()
              .min(Comparator.comparingDouble(TriedDefence::meanRisk))
              .orElseThrow();
      return "No defence that was tried works: none brings the risk under %s and leaves nobody at high risk. The lowest risk is %s, if you %s."
          .formatted(limit, Terms.about(best.meanRisk()), action(best));
    }
    TriedDefence tried = cheapest.get();
    String cost =
        "The cheapest way to bring the risk under %s is to %s, which loses %s of %s."
            .formatted(
                limit, action(tried), Terms.about(tried.loss().worst()), mostLost(tried.loss()));
    return tried.loss().worst() > TriedDefence.TOLERABLE
        ? "No defence that was tried works at a tolerable loss. " + cost
        : cost + " That stopped these attacks, and proves nothing about others.";
  }

  private static String mostLost(Loss loss) {
    double worst = loss.worst();
    if (1 - loss.edgesKept() >= worst) {
      return "the connections";
    }
    if (1 - loss.centralKept() >= worst) {
      return "the most central people";
    }
    if (loss.timeError() >= worst) {
      return "the detail of the times";
    }
    return Math.abs(1 - loss.clusteringKept()) >= worst
        ? "the clustering"
        : "the accuracy of the connections";
  }

  private static String action(TriedDefence tried) {
    Defence defence = tried.defence();
    if (defence == null) {
      return "change nothing";
    }
    String share = Markup.fixed(100 * defence.strength(), 0) + "%";
    return switch (defence.kind()) {
      case REPLACE -> "replace " + share + " of the connections";
      case ADD -> "add " + share + " more connections at random";
      case SWITCH -> "swap the ends of " + share + " of the connections";
      case FLIP, EPSILON -> "apply randomised response with ε = " + tried.argument();
      case ROUND_TIMES ->
          "round the times to "
              + tried
                  .argument()
                  .replaceFirst("^1d$", "a day")
                  .replace("1h", "an hour")
                  .replaceFirst("d$", " days");
      case DROP_RARE -> "drop the items that fewer than " + tried.argument() + " people have";
    };
  }

  void write(Markup page) {
    page.raw("<section>").element("h2", "What a defence would do");
    page.raw("<p class=\"lead\">").text(advice()).raw("</p>");
    TriedDefence none = audit.defences().get(0);
    page.raw("<p>Each defence was applied to your data, and attacked by someone who ");
    page.text(audit.terms().knowledge(none.attacker())).raw(". ");
    if (audit.terms().bipartite()) {
      page.raw("Where that failed, an attacker with the names of one side and all the ");
      page.text(audit.terms().links()).raw(" tried again (*). ");
    }
    page.raw("A loss counts as tolerable if no measure loses more than ");
    page.text(Markup.percent(TriedDefence.TOLERABLE)).raw(".</p><div class=\"plots\">");
    AuditPlots.figure(
        page,
        chart(),
        "Each point is one strength. A useful defence would lie in the lower left corner.");
    page.raw("</div>");
    writeTable(page);
    page.element("h3", "The command that makes each release");
    page.raw("<p>Put your file in place of <code>GRAPH</code>. The release is <code>b.tsv</code>,");
    page.raw(
        " and the other two files must stay private. <b>For a real release, change the seed to a");
    page.raw(
        " long secret number</b>: whoever has it can undo the defence. Then audit that release.");
    page.raw("</p><pre class=\"scroll\">");
    ReleaseCommand command = audit.command().withoutPath();
    audit.defences().stream().skip(1).forEach(each -> page.text(command.of(each)).raw("\n"));
    page.raw("</pre></section>\n");
  }

  private Chart chart() {
    Chart chart =
        new Chart(
            "Risk against loss",
            Axis.share("Lost, by the measure that suffers most"),
            Axis.share("Re-identified"));
    Map<String, List<TriedDefence>> byName =
        audit.defences().stream()
            .skip(1)
            .collect(
                Collectors.groupingBy(TriedDefence::name, LinkedHashMap::new, Collectors.toList()));
    int colour = 0;
    for (Map.Entry<String, List<TriedDefence>> kind : byName.entrySet()) {
      List<TriedDefence> points =
          Stream.concat(Stream.of(audit.defences().get(0)), kind.getValue().stream()).toList();
      chart.line(
          new SeriesStyle(kind.getKey(), colour++),
          points.stream().mapToDouble(each -> each.loss().worst()).toArray(),
          points.stream().mapToDouble(TriedDefence::meanRisk).toArray());
    }
    return chart.line(
        new SeriesStyle("low risk at a tolerable loss", SeriesStyle.GREY, true),
        new double[] {0, TriedDefence.TOLERABLE, TriedDefence.TOLERABLE},
        new double[] {TriedDefence.STOPPED, TriedDefence.STOPPED, 0});
  }

  private void writeTable(Markup page) {
    TriedDefence first = audit.defences().get(0);
    boolean clustered = !Double.isNaN(first.loss().clusteringKept());
    page.raw("<div class=\"scroll whole\"><table><thead><tr><th>If you<th>Re-identified");
    page.raw("<th>Risk of 90% or more<th>Connections kept<th>Connections that are real");
    page.raw("<th>Error in a person's number of them").raw(clustered ? "<th>Clustering kept" : "");
    page.raw("<th>Most central people kept</thead><tbody>\n");
    for (TriedDefence each : audit.defences()) {
      Loss loss = each.loss();
      String mark =
          each.attacker().hasPublicSide() && !each.attacker().equals(first.attacker()) ? "*" : "";
      page.raw("<tr>").element("td", action(each));
      page.element("td", Terms.about(each.meanRisk()) + mark);
      page.element("td", Markup.count(each.atHighRisk()));
      Stream.of(
              loss.edgesKept(),
              loss.edgesReal(),
              loss.degreeError(),
              loss.clusteringKept(),
              loss.centralKept())
          .filter(value -> !value.isNaN())
          .forEach(value -> page.element("td", Markup.fixed(100 * value, 0) + "%"));
      page.raw("</tr>\n");
    }
    page.raw("</tbody></table></div>");
  }
}
