package org.grampa.audit.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.grampa.audit.attack.Attacker;
import org.grampa.audit.attack.Success;
import org.grampa.report.Axis;
import org.grampa.report.Chart;
import org.grampa.report.Markup;
import org.grampa.report.SeriesStyle;

/** The plots of who is found, and by whom. */
record AuditPlots(AuditSummary audit) {
  static void figure(Markup page, Chart chart, String caption) {
    page.raw("<figure>").raw(chart.svg()).element("figcaption", caption).raw("</figure>\n");
  }

  /** A plot for each kind of knowledge in which some attackers alone differ. */
  void writeKnowledge(Markup page) {
    Terms terms = audit.terms();
    int mostKnown = most(Attacker::known);
    int mostEvents = most(Attacker::events);
    Function<Attacker, String> edges =
        each ->
            each.events() > 0
                ? Terms.counted(each.events(), "event", "events")
                : Markup.percent(each.keep()) + " of " + terms.links();
    Function<Attacker, String> people =
        each -> each.overlap() < 1 ? ", " + Markup.percent(each.overlap()) + " of people" : "";
    Function<Attacker, String> known =
        each -> (each.known() == 0 ? "nobody" : Markup.count(each.known())) + " identified";
    plot(
        page,
        Axis.whole("People already identified", 0, mostKnown),
        Attacker::known,
        each -> edges.apply(each) + people.apply(each));
    plot(
        page,
        mostEvents > 0
            ? Axis.whole("Events known of each person", 0, mostEvents)
            : Axis.share("Share of the " + terms.links() + " known"),
        each -> mostEvents == 0 ? each.keep() : each.events() > 0 ? each.events() : Double.NaN,
        each -> known.apply(each) + people.apply(each));
    plot(
        page,
        Axis.share("Share of the people known of"),
        Attacker::overlap,
        each -> edges.apply(each) + ", " + known.apply(each));
  }

  private int most(ToDoubleFunction<Attacker> value) {
    return (int)
        audit.findings().all().map(Success::attacker).mapToDouble(value).max().orElseThrow();
  }

  /** A line for each setting of the other kinds of knowledge, and for each side. */
  private void plot(
      Markup page, Axis axis, ToDoubleFunction<Attacker> along, Function<Attacker, String> rest) {
    int publicSide = audit.findings().first().attacker().publicSide();
    Map<String, List<Success>> lines =
        audit
            .findings()
            .all()
            .filter(each -> each.attacker().publicSide() == publicSide)
            .filter(each -> !Double.isNaN(along.applyAsDouble(each.attacker())))
            .sorted(Comparator.comparingDouble(each -> along.applyAsDouble(each.attacker())))
            .collect(
                Collectors.groupingBy(
                    each -> rest.apply(each.attacker()), LinkedHashMap::new, Collectors.toList()));
    lines.values().removeIf(line -> line.size() < 2);
    Chart chart = new Chart("By what the attacker knows", axis, Axis.share("Re-identified"));
    int colour = 0;
    for (Map.Entry<String, List<Success>> line : lines.entrySet()) {
      // More lines than the palette has colours can't be told apart.
      for (int side : colour < SeriesStyle.GREY ? audit.risks().sides() : List.<Integer>of()) {
        chart.line(
            new SeriesStyle(line.getKey() + suffix(side), colour++),
            line.getValue().stream().map(Success::attacker).mapToDouble(along).toArray(),
            line.getValue().stream().mapToDouble(each -> each.share(side)).toArray());
      }
    }
    if (colour > 0) {
      figure(page, chart, "Each point is a simulated attacker.");
    }
  }

  private String suffix(int side) {
    return audit.risks().sides().size() > 1 ? ", " + Terms.word(side) + " side" : "";
  }

  Chart byDegree(Success success) {
    Chart chart =
        new Chart(
            "By number of connections",
            Axis.powersOfTen(
                "A person's connections", 1, Math.max(1, audit.risks().largestDegree())),
            Axis.share("Re-identified"));
    for (int side : audit.risks().sides()) {
      int[] bands =
          IntStream.range(1, Success.BANDS).filter(band -> success.attacked(side, band)).toArray();
      if (bands.length > 0) {
        chart.line(
            new SeriesStyle(suffix(side).replace(", ", ""), side),
            Arrays.stream(bands)
                .mapToDouble(
                    band ->
                        Math.sqrt((double) Success.lowestDegree(band) * audit.highestDegree(band)))
                .toArray(),
            Arrays.stream(bands).mapToDouble(band -> success.share(side, band)).toArray());
      }
    }
    return chart;
  }

  Chart risks(int side) {
    double[] counts = audit.risks().histogram(side);
    return new Chart(
            "Risk of each person" + suffix(side),
            Axis.share("Chance of being found"),
            Axis.whole("People", 0, Arrays.stream(counts).max().orElse(1)))
        .histogram(new SeriesStyle("", side), 0, 1, counts);
  }
}
