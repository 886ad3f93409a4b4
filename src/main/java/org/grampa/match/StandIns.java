package org.grampa.match;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.grampa.assign.GreedyMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.grampa.match.fit.SelfTraining;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.propagate.Beliefs;
import org.grampa.match.start.Anchors;

/**
 * The pairs that stand in for seeds when self-training begins: the guesses of the attributes or the
 * prior, and then the runs' sure pairs.
 *
 * @param guessed for each vertex of A, the guess that was kept, or NONE
 * @param borneOut whether the edges agree under them more than by chance
 */
record StandIns(Matching pairs, int[] guessed, boolean borneOut) {
  /** A pair of the runs with this confidence can judge a guess. */
  private static final float SURE = 0.9f;

  /**
   * Chooses them. Without {@code edgesAgree}, the runs' pairs are used only if there is no guess.
   * With it, a guess needs a witness, and guesses that look like noise are dropped together.
   */
  static StandIns of(
      LocalProblem problem,
      Matching believed,
      Anchors guesses,
      boolean significant,
      boolean edgesAgree) {
    int vertices = problem.a().vertices();
    int[] guessed = guesses.sample(vertices, 1, 0);
    boolean any = guesses.count() > 0;
    if (edgesAgree && any) {
      boolean noise = !significant && contradicted(guessed, believed);
      int[] witnesses =
          Overlap.of(problem.a(), problem.b(), merge(problem, guessed, believed.partners()))
              .collectCommon();
      Arrays.setAll(
          guessed,
          v ->
              !noise && guessed[v] != Matching.NONE && witnesses[v] > 0
                  ? guessed[v]
                  : Matching.NONE);
    }
    int[] partners =
        merge(
            problem,
            guessed,
            edgesAgree || !any
                ? believed.atLeast(SelfTraining.KNOWN).partners()
                : Matching.unmatched(vertices));
    float[] before = Objects.requireNonNull(believed.confidence());
    float[] confidence = new float[vertices];
    for (int v = 0; v < vertices; v++) {
      boolean kept = edgesAgree && partners[v] == believed.partners()[v];
      confidence[v] = Math.max(SelfTraining.KNOWN, kept ? before[v] : 0);
    }
    return new StandIns(new Matching(partners, confidence), guessed, edgesAgree || significant);
  }

  /** Whether the vertex's pair is a guess. */
  boolean isGuess(int vertex) {
    return guessed[vertex] != Matching.NONE && guessed[vertex] == pairs.partners()[vertex];
  }

  /** Whether most of the guesses that the runs can judge differ from theirs. */
  private static boolean contradicted(int[] guessed, Matching believed) {
    int[] sure = believed.atLeast(SURE).partners();
    return IntStream.range(0, sure.length)
            .filter(v -> sure[v] != Matching.NONE && guessed[v] != Matching.NONE)
            .map(v -> sure[v] == guessed[v] ? 1 : -1)
            .sum()
        < 0;
  }

  /** The seeds, and then the pairs of two matchings in turn, as far as their vertices are free. */
  private static int[] merge(LocalProblem problem, int[] first, int[] second) {
    int[] partners = problem.fixed();
    for (int[] pairs : List.of(first, second)) {
      partners =
          GreedyMatching.of(Beliefs.tally(List.of(pairs), 1), partners, problem.b().vertices());
    }
    return partners;
  }
}
