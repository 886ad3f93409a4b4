package org.grampa.match.evidence;

import java.util.Objects;
import java.util.function.Supplier;
import org.grampa.engine.LocalEngine;
import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;
import org.grampa.linalg.Accumulator;

/**
 * Two sources often record different edges within the same circles. This compares {@link Profiles}
 * by their cosine under the beliefs: two hops against two, one against two and two against one. A
 * candidate costs its degree and the length of its profile.
 */
final class TwoHopEvidence implements Evidence {
  /** Entries of B that one vertex may read for each of its rules for candidates. */
  private static final int BUDGET = 1500;

  /** Candidates by two hops against one, and by one against two. */
  private static final int BY_TWO_HOPS = 16;

  private static final int BY_ONE_HOP = 8;

  private final RowBlock a;
  private final RowBlock b;
  private final float[] rarityA;
  private final float[] rarityB;
  private final RowBlock profilesA;
  private final RowBlock profilesB;

  TwoHopEvidence(LocalEngine threads, SmallGraph first, SmallGraph second, int kept) {
    a = first.rows();
    b = second.rows();
    rarityA = NeighbourEvidence.rarity(first);
    rarityB = NeighbourEvidence.rarity(second);
    profilesA = Profiles.twoHops(threads, a, rarityA, kept);
    profilesB = Profiles.twoHops(threads, b, rarityB, kept);
  }

  @Override
  public String name() {
    return "two hops";
  }

  @Override
  public float[] usualWeights() {
    return new float[] {1, 1, 1, 0, 0, 0};
  }

  @Override
  public Supplier<Comparer> given(SoftMatching beliefs) {
    Scales ofA = Scales.of(a, rarityA, profilesA, beliefs.rowSums());
    Scales ofB = Scales.of(b, rarityB, profilesB, beliefs.columnSums());
    return () -> new Cosines(beliefs, ofA, ofB);
  }

  /** By vertex, what scales its profiles of one and of two hops to length 1. */
  private record Scales(float[] one, float[] two) {
    static Scales of(RowBlock graph, float[] rarity, RowBlock profiles, float[] believed) {
      return new Scales(
          Profiles.inverseNorms(graph, rarity, believed),
          Profiles.inverseNorms(profiles, believed));
    }
  }

  private final class Cosines implements Comparer {
    private final SoftMatching beliefs;
    private final Scales ofA;
    private final Scales ofB;
    private final Accumulator one = new Accumulator(b.rows());
    private final Accumulator two = new Accumulator(b.rows());
    private final Proposer proposer = new Proposer(b.rows());

    Cosines(SoftMatching beliefs, Scales ofA, Scales ofB) {
      this.beliefs = beliefs;
      this.ofA = ofA;
      this.ofB = ofB;
    }

    @Override
    public void load(int vertex) {
      one.clear();
      two.clear();
      for (int e = a.offsets()[vertex]; e < a.offsets()[vertex + 1]; e++) {
        beliefs.addTo(one, a.columns()[e], rarityA[a.columns()[e]] * ofA.one[vertex]);
      }
      for (int e = profilesA.offsets()[vertex]; e < profilesA.offsets()[vertex + 1]; e++) {
        beliefs.addTo(two, profilesA.columns()[e], profilesA.value(e) * ofA.two[vertex]);
      }
    }

    @Override
    public void propose(CandidateList candidates) {
      proposer.offer(two, rarityB, b, ofB.one, BUDGET, candidates);
      candidates.take(BY_TWO_HOPS);
      // Profiles are nearly symmetric, so they serve as their own index.
      proposer.offer(one, rarityB, profilesB, ofB.two, BUDGET, candidates);
      candidates.take(BY_ONE_HOP);
    }

    @Override
    public void compare(int partner, float[] features, int at) {
      float twoAndTwo = 0;
      float oneAndTwo = 0;
      float twoAndOne = 0;
      int[] columns = profilesB.columns();
      float[] values = Objects.requireNonNull(profilesB.weights());
      for (int e = profilesB.offsets()[partner]; e < profilesB.offsets()[partner + 1]; e++) {
        twoAndTwo += two.sums[columns[e]] * values[e];
        oneAndTwo += one.sums[columns[e]] * values[e];
      }
      for (int e = b.offsets()[partner]; e < b.offsets()[partner + 1]; e++) {
        twoAndOne += two.sums[b.columns()[e]] * rarityB[b.columns()[e]];
      }
      features[at] = twoAndTwo * ofB.two[partner];
      features[at + 1] = oneAndTwo * ofB.two[partner];
      features[at + 2] = twoAndOne * ofB.one[partner];
      for (int c = 0; c < 3; c++) {
        features[at + 3 + c] = features[at + c] * features[at + c];
      }
    }
  }
}
