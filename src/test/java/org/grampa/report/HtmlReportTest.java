package org.grampa.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.grampa.graph.pair.Matching;
import org.grampa.match.Findings;
import org.grampa.match.assess.Verdict;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HtmlReportTest {
  @ParameterizedTest
  @CsvSource({
    "MATCH, The two graphs match",
    "WEAK, The evidence for a match is weak",
    "NO_MATCH, No match was found"
  })
  void thePageLeadsWithTheVerdictAndTheConfidentCount(Verdict verdict, String words) {
    ReportData data = Reports.of(500, verdict, true, v -> "v" + v);
    long confident = data.sample().stream().filter(row -> row.confidence() >= 0.9f).count();
    String body = HtmlReport.render(data).split("<body>", 2)[1].replaceAll("<[^>]*>", "").strip();
    assertThat(body).startsWith(words + confident + " of 500 vertices");
  }

  @Test
  void aTruthFileAndConfidenceGiveEveryPlot() {
    assertThat(HtmlReport.render(Reports.of(500, Verdict.MATCH, true, v -> "v" + v)))
        .containsSubsequence(
            "Confidence of the matches",
            "Share identified, by degree",
            "Agreement of edges",
            "Convergence",
            "Time per stage",
            "Calibration",
            "id=\"search\"",
            "Warnings");
  }

  @Test
  void aMethodWithoutConfidenceClaimsNone() {
    assertThat(HtmlReport.render(Reports.of(500, Verdict.MATCH, false, v -> "v" + v)))
        .contains("450 of 500 vertices (90%)", "gives no confidence", "relative residual")
        .doesNotContain("identified with confidence", "Calibration", "<th>Confidence");
  }

  @Test
  void aMillionVerticesWithTheLongestEscapesStayUnderTwoMegabytes() {
    String label = "\"".repeat(5000);
    String page = HtmlReport.render(Reports.of(1_000_000, Verdict.MATCH, true, v -> label));
    assertThat(page.getBytes(StandardCharsets.UTF_8).length).isLessThan(2_000_000);
  }

  @Test
  void theUsersTextStaysText() {
    String page = HtmlReport.render(Reports.of(2000, Verdict.MATCH, true, v -> Reports.MARKUP));
    assertThat(page).doesNotContain("<img").contains("&lt;img src=x onerror=&quot;", "&amp;amp;");
  }

  private static String page(Verdict verdict, Findings findings) {
    return HtmlReport.render(Reports.of(50, verdict, true, v -> "v" + v).with(findings));
  }

  @Test
  void aRivalIsInTheHeadlineAndTheOtherFindingsFollow() {
    assertThat(page(Verdict.MATCH, Reports.findings("city")))
        .containsSubsequence(
            "A second solution",
            "62.5%",
            "25%",
            "--seeds",
            "</header>",
            "accuracy on held-out seeds</dt><dd>75%",
            "<td>neighbours<td>12.50",
            "<td>city<td>0.00",
            "<td>city<td>city of B<td>yes<td>1,200<td>0.50");
    assertThat(page(Verdict.MATCH, Findings.NONE))
        .doesNotContain(
            "second solution", "held-out", "id=\"sources\"", "id=\"types\"", "other signs");
  }

  @Test
  void theHeadlineDoesNotRestTheVerdictOnAgreementAlone() {
    assertThat(page(Verdict.MATCH, Reports.findings("city"))).contains("other signs");
    assertThat(page(Verdict.WEAK, Findings.NONE).split("</header>")[0])
        .contains("attributes or a prior alone", "in other ways")
        .doesNotContain("above chance");
  }

  @Test
  void theNamesOfColumnsAndTypesStayText() {
    assertThat(page(Verdict.MATCH, Reports.findings(Reports.MARKUP)).split("&lt;img src=x"))
        .hasSize(4)
        .noneMatch(part -> part.contains("<img"));
  }

  @Test
  void manyLongNamesMakeAShortTable() {
    List<Findings.Worth> evidence =
        Collections.nCopies(3000, new Findings.Worth("x".repeat(5000), 1));
    assertThat(page(Verdict.MATCH, new Findings(null, null, null, evidence, List.of())))
        .contains("has all 3,000")
        .hasSizeLessThan(page(Verdict.MATCH, Findings.NONE).length() + 4000);
  }

  @Test
  void aPageWithoutAMatchCallsItsPairsGuesses() {
    ReportData some = Reports.of(3, Verdict.NO_MATCH, true, v -> "v" + v);
    ReportData none =
        ReportData.of(
            some.run(),
            some.a(),
            some.b(),
            Reports.census(
                new Matching(new int[] {1, 0, Matching.NONE}, new float[] {0.1f, 0.2f, 0}),
                new int[] {1, 1, 1},
                new int[3],
                null),
            some.assessment());
    assertThat(HtmlReport.render(none).replaceAll("<[^>]*>", ""))
        .contains(
            "None of the 3 vertices of A", "2 have a partner that is only a guess", "pairs guessed")
        .doesNotContain("at least 90%", "vertices matched");
  }

  @Test
  void theShareablePageHasNoTextOfTheUsers() {
    ReportData data =
        Reports.of(2000, Verdict.MATCH, true, v -> "secret").with(Reports.findings("secret"));
    String shared = HtmlReport.renderShareable(data).replace("<td>seeds</td><td>secret", "");
    assertThat(shared)
        .doesNotContain("secret", "id=\"sample\"")
        .contains("<td>neighbours", "<td>column 1", "<td>type A1<td>type B1", "2 warnings")
        .contains("class=\"pair\"", "Calibration", "Made by Grampa");
  }

  @Test
  void theDateIsThatOfTheStandardLibrary() {
    for (long second : new long[] {0, 951_868_799, 1_798_107_151}) {
      assertThat(Provenance.date(second)).isEqualTo(Instant.ofEpochSecond(second).toString());
    }
  }

  @Test
  void theSmallestResultHasNoUndefinedNumber() {
    for (int vertices : new int[] {0, 1}) {
      assertThat(HtmlReport.render(Reports.of(vertices, Verdict.NO_MATCH, true, v -> "v")))
          .doesNotContain("NaN", "Infinity");
    }
  }

  @Test
  void theProfileCountsAHandWorkedCase() {
    int none = Matching.NONE;
    MatchProfile profile =
        Reports.census(
                new Matching(new int[] {1, 0, 2, none}, new float[] {0.9f, 0.95f, 0.35f, 1}),
                new int[] {4, 2, 3, 0},
                new int[] {4, 1, 0, 0},
                new int[] {1, 2, none, 0})
            .profile();
    assertThat(profile.all).extracting("matched", "confident", "known").containsExactly(3, 2, 3);
    assertThat(profile.byConfidence[9]).extracting("known", "right").containsExactly(2, 1);
    assertThat(profile.byConfidence[3]).extracting("matched", "known").containsExactly(1, 0);
    assertThat(Arrays.stream(profile.byDegree, 0, 4).map(group -> group.vertices))
        .isEqualTo(List.of(1, 0, 2, 1));
    assertThat(profile.byAgreement).containsExactly(1, 0, 0, 0, 0, 1, 0, 0, 0, 1);
  }

  @Test
  void theSampleHasTheHubsAndReachesTheLeaves() {
    int[] partners = new int[5000];
    Arrays.setAll(partners, v -> v);
    int[] chosen = sampled(partners, partners);
    assertThat(chosen).hasSize(1000).doesNotHaveDuplicates().startsWith(4999, 4998);
    assertThat(chosen[199]).isEqualTo(4800);
    assertThat(chosen[999]).isLessThan(10);
  }

  @Test
  void theSampleOfBlocksIsThatOfTheWholeSortedByDegreeAndNumber() {
    Random random = new Random(1);
    int[] degrees = random.ints(5000, 0, 7).toArray();
    int[] partners =
        IntStream.range(0, 5000).map(v -> random.nextInt(4) == 0 ? Matching.NONE : v).toArray();
    List<Integer> sorted =
        IntStream.range(0, 5000)
            .filter(v -> partners[v] != Matching.NONE)
            .boxed()
            .sorted(Comparator.comparingInt(v -> -degrees[v]))
            .toList();
    assertThat(sampled(partners, degrees))
        .isEqualTo(Arrays.stream(MatchSample.ranks(sorted.size())).map(sorted::get).toArray());
  }

  private static int[] sampled(int[] partners, int[] degrees) {
    return Reports.census(new Matching(partners), degrees, degrees, null).samples().table().stream()
        .mapToInt(MatchedBlock.Match::vertex)
        .toArray();
  }
}
