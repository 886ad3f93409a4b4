package org.grampa.match;

import static org.assertj.core.api.Assertions.assertThat;

import org.grampa.engine.Engine;
import org.grampa.generate.Models;
import org.grampa.generate.PlantedPair;
import org.grampa.match.assess.Verdict;
import org.grampa.match.model.Hints;
import org.grampa.testing.Engines;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Test;

/** Small pairs, forced down the path that large ones take. */
class LargePathTest {
  private static AutoResult match(Pair pair) {
    Engine engine = Engines.local();
    return AutoMatcher.match(
        Matches.withoutBroadcast(engine),
        pair.a().on(engine, 3),
        pair.b().on(engine, 3),
        Hints.NONE,
        AutoOptions.DEFAULTS);
  }

  private static void assertMatched(Pair pair) {
    AutoResult result = match(pair);
    assertThat(pair.accuracy(result.matching().collect().partners())).isGreaterThan(0.97);
    assertThat(result.assessment().verdict()).isEqualTo(Verdict.MATCH);
  }

  @Test
  void unrelatedGraphsDoNotMatch() {
    Pair pair =
        new Pair(Pair.random(1500, 10, 1, 1).a(), Pair.random(1500, 10, 1, 2).b(), new int[0]);
    TrustTest.assertNoMatch(match(pair));
  }

  @Test
  void weightsIdentifyARing() {
    assertMatched(GraphKindsTest.ring(6, false, true));
  }

  @Test
  void directionsIdentifyARing() {
    assertMatched(GraphKindsTest.ring(6, true, false));
  }

  @Test
  void usersAndItemsAreMatched() {
    PlantedPair ratings = Models.sparseBipartite(1500, 500, 12, 0.92).draw(1);
    assertMatched(new Pair(ratings.a(), ratings.b(), ratings.truth()));
  }
}
