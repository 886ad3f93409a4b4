package org.grampa.match.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.grampa.assign.GreedyMatching;
import org.grampa.engine.LocalEngine;
import org.grampa.graph.Hashing;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.pair.Matching;
import org.grampa.match.evidence.Features;
import org.jspecify.annotations.Nullable;

/**
 * Fits the weights without a leak. A known pair makes its neighbours match, and they then vouch for
 * it. So the known pairs are split in two, a {@link Chain} grows from each half, and the weights
 * are fitted to predict the other half, again in every round.
 */
final class CrossFit {
  /** What the known pairs are. Stand-ins are borne out when the edges agree under them. */
  enum Known {
    SEEDS,
    STAND_INS,
    BORNE_OUT
  }

  private static final int FOLDS = 2;

  /** Examples from one half. More did not change the weights. */
  private static final int MOST_EXAMPLES = 1000;

  /** The odds that a vertex has no partner are taken to lie between these. */
  private static final double LEAST_ABSENCE = 0.02;

  private static final double MOST_ABSENCE = 2;

  /**
   * Stand-ins for seeds were chosen for their attributes, and would teach that no true pair has
   * unlike ones. So some also count with another vertex's attributes, as this share of all.
   */
  private static final double MISDESCRIBED = 0.05;

  private static final int SPOILED_EVERY = 4;

  private final LocalEngine threads;
  private final Known kind;
  private final Features features;
  private final int[] known;
  private final List<Chain> chains = new ArrayList<>();
  private final List<int[]> examples = new ArrayList<>();

  /** For each vertex, the chain that it is held out of, or −1. */
  private final int[] folds;

  /**
   * The examples are a sample of the known pairs that {@code teaches} accepts. Both chains are
   * given those that are {@code settled} and are no examples.
   */
  CrossFit(
      LocalEngine threads,
      Features features,
      int[] known,
      Known kind,
      IntPredicate settled,
      IntPredicate teaches,
      long seed) {
    this.threads = threads;
    this.features = features;
    this.known = known;
    this.kind = kind;
    double share =
        FOLDS
            * (double) MOST_EXAMPLES
            / Math.max(
                1,
                IntStream.range(0, known.length)
                    .filter(v -> known[v] != Matching.NONE && teaches.test(v))
                    .count());
    IntPredicate example = v -> teaches.test(v) && Hashing.unit(Hashing.mix(~seed, v)) < share;
    folds = new int[known.length];
    Arrays.setAll(
        folds,
        v ->
            known[v] == Matching.NONE || (settled.test(v) && !example.test(v))
                ? -1
                : (int) (Hashing.unit(Hashing.mix(seed, v)) * FOLDS));
    for (int f = 0; f < FOLDS; f++) {
      int fold = f;
      int[] given = new int[known.length];
      Arrays.setAll(given, v -> folds[v] == fold ? Matching.NONE : known[v]);
      chains.add(new Chain(threads, features, given, Hashing.mix(seed, fold)));
      examples.add(
          IntStream.range(0, known.length)
              .filter(v -> folds[v] == fold && example.test(v))
              .toArray());
    }
  }

  /**
   * The odds that a vertex has no partner, from how much less sure others are than the examples.
   */
  double absence() {
    RowBlock chances = chances();
    IntToDoubleFunction mass =
        v ->
            IntStream.range(chances.offsets()[v], chances.offsets()[v + 1])
                .mapToDouble(chances::value)
                .sum();
    double ofExamples =
        examples.stream().flatMapToInt(Arrays::stream).mapToDouble(mass).average().orElse(1);
    double ofAll =
        IntStream.range(0, known.length)
            .mapToDouble(
                v -> folds[v] < 0 && known[v] != Matching.NONE ? ofExamples : mass.applyAsDouble(v))
            .average()
            .orElse(1);
    return Math.max(LEAST_ABSENCE, Math.min(MOST_ABSENCE, ofExamples / (ofAll + 1e-9) - 1));
  }

  /** Every vertex's probabilities in the chains that were not given it. */
  RowBlock chances() {
    RowsBuilder rows = new RowsBuilder(0, known.length);
    for (int v = 0; v < known.length; v++) {
      addTo(rows, v, 1);
      rows.endRow();
    }
    return rows.build();
  }

  /**
   * Fits the weights, starting from the last ones, and advances both chains with them.
   *
   * @param absence known pairs all have a partner, so each example also counts with its partner
   *     taken out of B, with this weight. Before the last round that would only slow the growth
   * @param doubts what tests the known pairs, if they are seeds
   */
  float[] round(float[] last, double absence, @Nullable SeedDoubts doubts) {
    List<Choice> choices = new ArrayList<>();
    for (int fold = 0; fold < FOLDS; fold++) {
      int[] vertices = examples.get(fold);
      List<Choice> found = chains.get(fold).choices(vertices, known, kind != Known.SEEDS);
      for (int c = 0; c < vertices.length; c++) {
        Choice choice =
            doubts == null ? found.get(c) : doubts.weigh(vertices[c], found.get(c), last);
        choices.add(choice);
        if (kind == Known.BORNE_OUT
            && features.endOfVertices() > 1
            && c % SPOILED_EVERY == 0
            && choice.contested()) {
          choices.add(choice.misdescribed(features.endOfVertices(), SPOILED_EVERY * MISDESCRIBED));
        }
        if (absence > 0) {
          choices.add(choice.withoutPartner(absence));
        }
      }
    }
    float[] weights = ConditionalLogit.fit(threads, choices, last, features.usualWeights());
    chains.forEach(chain -> chain.advance(weights, doubts));
    return weights;
  }

  /** Adds a multiple of a vertex's probabilities in the chains that were not given it. */
  void addTo(RowsBuilder rows, int vertex, float factor) {
    if (folds[vertex] >= 0) {
      chains.get(folds[vertex]).addTo(rows, vertex, factor);
    } else if (known[vertex] != Matching.NONE) {
      rows.add(known[vertex], factor);
    } else {
      chains.forEach(chain -> chain.addTo(rows, vertex, factor / FOLDS));
    }
  }

  /** The share of the held-out pairs that are in the matching of the chain that lacked them. */
  double heldOutAccuracy() {
    double right = 0;
    for (int fold = 0; fold < FOLDS; fold++) {
      RowsBuilder rows = new RowsBuilder(0, known.length);
      for (int v = 0; v < known.length; v++) {
        chains.get(fold).addTo(rows, v, 1);
        rows.endRow();
      }
      int[] partners = GreedyMatching.of(rows.build(), new int[0], features.b().vertices());
      for (int v = 0; v < known.length; v++) {
        right += folds[v] == fold && partners[v] == known[v] ? 1 : 0;
      }
    }
    return right / Math.max(1, Arrays.stream(folds).filter(fold -> fold >= 0).count());
  }
}
