package org.grampa.match.propagate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.grampa.engine.Job;
import org.grampa.graph.RowBlock;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.WholeProblem;
import org.grampa.testing.Engines;
import org.grampa.testing.HubBeliefs;
import org.grampa.testing.Pair;
import org.junit.jupiter.api.Test;

/** One round of a small pair's propagation, against its definition. */
class ScoringTest {
  @Property(tries = 10, seed = "1")
  void scoresEqualTheFormulaWithHubs(@ForAll int seed) {
    HubBeliefs drawn = HubBeliefs.draw(seed, 0);
    Pair pair = drawn.pair();
    Job job = Job.quiet(Engines.local(), 1);
    WholeProblem whole =
        MatchProblem.of(job, pair.a().on(job.engine()), pair.b().on(job.engine()), Hints.NONE)
            .collect();
    Beliefs beliefs = Beliefs.of(drawn.beliefs(), HubBeliefs.VERTICES);
    RowBlock found =
        RowBlock.join(
            new CandidateGenerator(whole.on(job), new int[0])
                .candidates(0, RunSettings.plain(1, new int[0]), beliefs, Cutoff.USUAL)
                .collect());

    assertThat(IntStream.range(0, found.rows()).filter(v -> found.find(v, pair.truth()[v]) >= 0))
        .hasSizeGreaterThan(400);
    for (int i = 0; i < found.rows(); i += 7) {
      for (int e = found.offsets()[i]; e < found.offsets()[i + 1]; e++) {
        assertThat((double) found.value(e))
            .isCloseTo(drawn.score(whole.score(), i, found.columns()[e]), within(0.05));
      }
    }
  }

  @Test
  void aFixedColumnIsGivenToNoOtherRow() {
    RowBlock scores = new RowBlock(0, new int[] {0, 2, 2}, new int[] {0, 1}, new float[] {30, 10});
    assertThat(Marginals.of(scores, new int[] {-1, 0}, 2).rows().chances().columns())
        .containsExactly(1);
  }
}
