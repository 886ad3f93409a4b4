package org.grampa.audit.report;

import static org.grampa.audit.attack.Success.ALL;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.grampa.audit.attack.Attacker;
import org.grampa.audit.attack.RiskCensus;
import org.grampa.audit.attack.Success;
import org.grampa.audit.attack.TippingPoint;
import org.grampa.match.Findings;
import org.grampa.report.HtmlReport;
import org.grampa.report.Markup;

/** Renders an audit's {@code report.html}. It names no vertex and no path. */
public final class AuditPage {
  private static final String STYLE =
      """
      <style>
      .plots { margin-bottom: 16px; }
      .whole { max-height: none; }
      .whole th, .whole td { padding: 4px 8px; }
      pre.scroll { padding: 12px; font-size: 13px; white-space: pre-wrap; max-height: none; }
      .whole td:first-child { min-width: 12em; }
      li { margin-bottom: 6px; }
      td { min-width: 0; }
      tr > :nth-child(2) { text-align: right; }
      tr.chosen { font-weight: 600; }
      </style>
      """;

  private static final int MOST_WARNINGS = 20;
  private static final int WARNING_LENGTH = 600;

  private static final String NEIGHBOURS = "whom they are connected to";

  /** The method's sources of evidence. Any other is a column of the user's. */
  private static final Map<String, String> SOURCES =
      Map.of(
          "neighbours", NEIGHBOURS,
          "two hops", "whom their contacts are connected to",
          "degrees", "their number of connections",
          "weights and directions", "the strengths and directions of their connections",
          "edge types", "the kinds of their connections",
          "events", "their events",
          "columns together", "their attributes in combination");

  private final Markup page = new Markup();
  private final AuditSummary audit;
  private final Terms terms;
  private final AuditFindings findings;
  private final RiskCensus risks;
  private final AuditHeadline headline;
  private final AuditPlots plots;

  private AuditPage(AuditSummary audit) {
    this.audit = audit;
    terms = audit.terms();
    findings = audit.findings();
    risks = audit.risks();
    headline = audit.headline();
    plots = new AuditPlots(audit);
  }

  public static String render(AuditSummary audit) {
    return new AuditPage(audit).render();
  }

  private String render() {
    page.raw(HtmlReport.HEAD).raw(STYLE).element("title", "Grampa: " + headline.title());
    page.raw("</head><body>\n");
    writeHeader();
    writeWarnings();
    writeNextSteps();
    if (!audit.defences().isEmpty()) {
      new DefenceSection(audit).write(page);
    }
    writeExposed();
    writeAttackers();
    return page.raw("</body></html>\n").toString();
  }

  private boolean dangerous() {
    return !headline.almostNobody() && !findings.truthInDoubt();
  }

  private void writeHeader() {
    page.raw(dangerous() ? "<header class=\"no-match\">" : "<header class=\"weak\">");
    List<String> sentences = headline.sentences();
    page.element("h1", headline.title());
    page.raw("<p class=\"lead\">").text(sentences.get(0)).raw("</p>");
    sentences.stream().skip(1).forEach(sentence -> page.element("p", sentence));
    if (!findings.points().isEmpty() && findings.points().get(0).share() >= AuditHeadline.MANY) {
      page.raw(
          "<p>Such attacks take off all at once: with a little more knowledge, one that found");
      page.raw(" few people finds many.</p>");
    }
    page.raw("<p class=\"notice\"><b>This is a lower bound on the risk.</b> It is what one method");
    page.raw(" achieved with the knowledge that is listed below. A real attacker may know more or");
    page.raw(" match better, so a low figure does not prove that the data can be published.</p>");
    audit.run().provenance().write(page.raw("<p class=\"quiet\">"));
    page.raw("</p></header>\n");
  }

  private void writeWarnings() {
    List<String> warnings = audit.run().warnings();
    if (warnings.isEmpty()) {
      return;
    }
    page.raw("<section>").element("h2", "Warnings").raw("<div class=\"notice\"><ul>");
    for (String warning : warnings.subList(0, Math.min(MOST_WARNINGS, warnings.size()))) {
      page.raw("<li>").text(redacted(warning), WARNING_LENGTH).raw("</li>");
    }
    page.raw("</ul><p class=\"quiet\"><code>summary.json</code> has them all, with any names and");
    page.raw(" paths that are left out here.</p></div></section>\n");
  }

  /** A label may hold quotes itself, so all from the first quote to the last goes. */
  private String redacted(String warning) {
    String text = warning;
    for (Map.Entry<String, Object> input : audit.run().inputs().entrySet()) {
      if (input.getValue() instanceof Map<?, ?> fields
          && fields.get("source") instanceof String source) {
        String name = input.getKey().equals("graph") ? "data" : input.getKey();
        text = text.replace(source + ": ", "In the " + name + ", ").replace(source, "…");
      }
    }
    return text.replaceAll("(?s)\".*\"", "“…”").replaceAll("\\S*[/\\\\]\\S*", "…");
  }

  private void writeNextSteps() {
    page.raw("<section>").element("h2", "What to do next").raw("<ol>");
    if (findings.truthInDoubt()) {
      page.raw("<li><b>Check the key.</b> If it belongs to another release, every attack seems");
      page.raw(" to fail. If it is right, the release keeps nothing of the connections.</li>");
    }
    if (headline.asksForPublicSide()) {
      page.raw("<li><b>Is one side public?</b> If the release shows the real names of films,");
      page.raw(" products or places, or if they can be recognised, an attacker needs only a few");
      page.raw(" facts about a person. Then audit again with <code>--public right</code> or");
      page.raw(" <code>--public left</code>.</li>");
    }
    if (dangerous()) {
      page.raw("<li><b>Treat the data as personal data, and do not publish it as it is.</b>");
      page.raw(terms.release() ? " The changes in this release are" : " Removing the names is");
      page.raw(
          " not enough.</li><li><b>Ask who could know that much.</b> Another service with the");
      page.raw(" same users, public profiles or an earlier release may be enough.");
      if (findings.all().count() == 1 && findings.first().attacker().events() == 0) {
        page.raw(" To see how little an attacker needs, audit again with");
        page.raw(" <code>--keep 0.2,0.5,0.7 --known 0,20</code>.");
      }
      page.raw("</li>");
      page.raw(
          audit.defences().isEmpty()
              ? "<li><b>See what a defence would cost.</b> Audit again with <code>--defences</code>.</li>"
              : "<li><b>Weigh the defences below.</b> Audit any release before it goes out.</li>");
      page.raw(
          "<li><b>Consider sharing less.</b> Totals, or access under contract in a controlled");
      page.raw(" setting, do not rest on people being hard to recognise.</li>");
    } else {
      page.raw("<li><b>Do not take this as approval.</b> It shows only that these attacks, with");
      page.raw(" this method, found few people.</li>");
    }
    page.raw(
        "<li><b>Audit everything that you will publish.</b> Times, values, kinds of connection");
    page.raw(
        " and attributes each add to the risk, and only the columns that you named were used.");
    page.raw(
        "</li><li><b>Look at who is exposed.</b> The table of risks lists each person. Keep it");
    page.raw(" as private as the data.</li></ol></section>\n");
  }

  private void writeExposed() {
    Success strongest = findings.strongest();
    page.raw("<section>").element("h2", "Who is exposed, and by what");
    page.raw("<p>These figures and the table of risks are for the attacker who ");
    page.text(terms.knowledge(strongest.attacker())).raw(".");
    if (findings.risksUnderstate()) {
      page.raw(
          " <span class=\"wrong\">They understate the danger, because a stronger attacker does");
      page.raw(" far better.</span>");
    }
    page.raw("</p>");
    for (int side : risks.sides()) {
      if (terms.bipartite()) {
        page.element("h3", "T" + terms.side(side).substring(1));
      }
      page.raw("<dl class=\"figures\">");
      figure(terms.bipartite() ? "Published" : "People", Markup.count(risks.published(side)));
      figure("With a risk of 90% or more", Markup.count(risks.atHighRisk(side)));
      figure("Unlike everyone else", Markup.count(risks.unique(side)));
      figure("Found, and the attacker is sure", Markup.percent(strongest.sure(side)));
      page.raw("</dl>");
      writeCauses(side);
    }
    // Where the risks are all low, only the stronger attacker shows what exposes people.
    Success telling =
        findings.points().stream().map(TippingPoint::weakest).findFirst().orElse(strongest);
    writeEvidence(telling);
    page.raw("<div class=\"plots\">");
    AuditPlots.figure(
        page,
        plots.byDegree(telling),
        "For the attacker who " + terms.knowledge(telling.attacker()) + ".");
    for (int side : risks.sides()) {
      AuditPlots.figure(page, plots.risks(side), "The risks that the table lists.");
    }
    page.raw("</div></section>\n");
  }

  private void figure(String name, String value) {
    page.raw("<div>").element("dt", name).element("dd", value).raw("</div>");
  }

  private void writeCauses(int side) {
    long high = risks.atHighRisk(side);
    long alike = risks.published(side) - risks.unique(side);
    page.raw("<p>");
    if (high > 0 && high < risks.published(side)) {
      page.text(
          "The most exposed have %s connections on average, and the others %s. "
              .formatted(
                  Markup.fixed(risks.meanDegreeAtHighRisk(side), 1),
                  Markup.fixed(risks.meanDegreeOfTheRest(side), 1)));
    }
    if (alike > 0) {
      page.raw("There are ").text(Markup.count(alike));
      page.raw(" who look just like someone else. That hides which is which,");
      page.raw(" but not what they have in common.");
    }
    page.raw("</p>");
  }

  private void writeEvidence(Success success) {
    double all = success.evidence().stream().mapToDouble(each -> Math.max(0, each.bits())).sum();
    if (success.worst() < AuditHeadline.MANY) {
      return;
    }
    List<String> sources =
        success.evidence().stream()
            .filter(each -> each.bits() > all / 10)
            .sorted(Comparator.comparingDouble(Findings.Worth::bits).reversed())
            .map(each -> SOURCES.getOrDefault(each.source(), "the attribute " + each.source()))
            .toList();
    page.raw("<p><b>What gives people away</b> is ");
    page.text(sources.isEmpty() ? NEIGHBOURS : String.join(", then ", sources));
    page.raw(".");
    if (success.attacker().hasPublicSide()) {
      page.raw(" Rare items tell the most, and exact times and values narrow the rest down.");
    }
    page.raw("</p>");
  }

  private void writeAttackers() {
    page.raw("<section>").element("h2", "The simulated attackers");
    page.raw("<p>Each had a random part of the data under other names, and matched it with the");
    page.raw(terms.release() ? " anonymised release" : " whole data without its names");
    page.raw(". The one in bold gives the risks.</p><div class=\"plots\">");
    plots.writeKnowledge(page);
    page.raw("</div><div class=\"scroll\"><table><thead><tr><th>The attacker<th>Trials");
    int[] sides = risks.sides().stream().mapToInt(side -> side).toArray();
    for (int side : sides) {
      page.raw("<th>Re-identified").raw(sides.length > 1 ? ", " + Terms.word(side) : "");
    }
    page.raw("<th>Best trial<th>Found and sure</thead><tbody>\n");
    Comparator<Attacker> byStrength =
        Comparator.comparingInt(Attacker::publicSide)
            .thenComparingDouble(Attacker::overlap)
            .thenComparingDouble(Attacker::keep)
            .thenComparingInt(each -> each.events() > 0 ? each.events() : Integer.MAX_VALUE)
            .thenComparingInt(Attacker::known);
    for (Success each :
        findings.all().sorted(Comparator.comparing(Success::attacker, byStrength)).toList()) {
      boolean chosen = each.attacker().equals(findings.strongest().attacker());
      page.raw(chosen ? "<tr class=\"chosen\">" : "<tr>");
      page.element("td", terms.knowledge(each.attacker()));
      page.element("td", Markup.count(each.counts().size()));
      IntStream.of(sides)
          .mapToObj(side -> each.attacked(side, ALL) ? Markup.percent(each.share(side)) : "–")
          .forEach(cell -> page.element("td", cell));
      int worse = each.share(0) >= each.share(1) ? 0 : 1;
      page.element("td", Markup.percent(each.trials(worse).stream().reduce(0.0, Math::max)));
      page.element("td", Markup.percent(each.sure(worse))).raw("</tr>\n");
    }
    page.raw("</tbody></table></div></section>\n");
  }
}
