package org.grampa.match.spread;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.Score;
import org.grampa.match.propagate.Cutoff;
import org.grampa.testing.Engines;
import org.grampa.testing.HubBeliefs;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Test;

/** One round of a large pair's propagation, against its definition. */
class SpreadScorerTest {
  private static RowBlock candidates(Engine engine, Pair pair, RowBlock beliefs, int blocks) {
    Graph a = pair.a().on(engine, blocks);
    MatchProblem problem =
        MatchProblem.of(Job.quiet(engine, 1), a, pair.b().on(engine, blocks + 1), Hints.NONE);
    return RowBlock.join(
        new SpreadScorer(problem)
            .candidates(engine.distribute(beliefs.split(a.ranges())), Cutoff.USUAL, 1)
            .collect());
  }

  /** With most rows settled the open ones ask, and otherwise the believed ones tell. */
  @Property(tries = 10, seed = "1")
  void scoresEqualTheFormulaWithHubsAndSettledRows(@ForAll int seed, @ForAll boolean late) {
    HubBeliefs drawn = HubBeliefs.draw(seed, late ? 0.9 : 0.1);
    Pair pair = drawn.pair();
    Engine engine = Engines.local();
    RowBlock found = candidates(engine, pair, drawn.beliefs(), 3);
    Score score = Score.initial(pair.a().on(engine), pair.b().on(engine));
    int[] owners = Matching.invert(pair.truth(), HubBeliefs.VERTICES);

    int open = 0;
    int right = 0;
    for (int i = 0; i < found.rows(); i++) {
      if (BeliefRows.settled(drawn.beliefs(), i)) {
        assertThat(found.length(i)).isZero();
        continue;
      }
      open++;
      right += found.find(i, pair.truth()[i]) >= 0 ? 1 : 0;
      for (int e = found.offsets()[i]; e < found.offsets()[i + 1]; e++) {
        assertThat(BeliefRows.settled(drawn.beliefs(), owners[found.columns()[e]])).isFalse();
        double exact = drawn.score(score, i, found.columns()[e]);
        // A column's terms travel with eight significant bits.
        assertThat((double) found.value(e)).isCloseTo(exact, within(0.2 + 0.005 * Math.abs(exact)));
      }
    }
    assertThat(right).isGreaterThan(open * 3 / 4);
  }

  @Test
  void sparkFindsTheSameCandidates() {
    HubBeliefs drawn = HubBeliefs.draw(1, 0.5);
    try (Engine spark = Engines.spark()) {
      assertThat(candidates(spark, drawn.pair(), drawn.beliefs(), 3))
          .usingRecursiveComparison()
          .isEqualTo(candidates(Engines.local(), drawn.pair(), drawn.beliefs(), 3));
    }
  }

  @Property(tries = 100, seed = "1")
  void packedTermsKeepTheirValuesAndTheirOrder(@ForAll int seed) {
    Random random = new Random(seed);
    float root = (float) Math.exp(10 * random.nextDouble()) - 1;
    float mass = (float) Math.exp(20 * random.nextDouble()) - 1;
    int terms = Packed.terms(root, mass, random.nextFloat());
    assertThat(Packed.rootOfDegree(terms)).isCloseTo(root, within(0.004f * (root + 1)));
    assertThat(Packed.mass(terms)).isCloseTo(mass, within(0.004f * (mass + 1)));
    assertThat(terms).isBetween(0, Packed.terms(1.02f * (root + 1), 0, 0));
  }
}
