package org.grampa.match.evidence;

import java.util.function.Supplier;
import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;
import org.grampa.linalg.Accumulator;

/**
 * The witnesses W = APB of a pair (Korula and Lattanzi), beside the matched neighbours a and b of
 * its two vertices. A candidate costs its degree.
 */
final class NeighbourEvidence implements Evidence {
  /** Entries of B that one vertex may read to find its candidates. */
  private static final int BUDGET = 4000;

  private static final int PROPOSED = 24;

  private final SmallGraph first;
  private final SmallGraph second;
  private final RowBlock a;
  private final RowBlock b;
  private final float[] rarityA;
  private final float[] rarityB;

  NeighbourEvidence(SmallGraph first, SmallGraph second) {
    this.first = first;
    this.second = second;
    a = first.rows();
    b = second.rows();
    rarityA = rarity(first);
    rarityB = rarity(second);
  }

  /** d^−¼: a busy vertex is a common neighbour of many pairs by chance. */
  static float[] rarity(SmallGraph graph) {
    float[] rarity = new float[graph.vertices()];
    for (int v = 0; v < rarity.length; v++) {
      rarity[v] = (float) (1 / Math.sqrt(Math.sqrt(Math.max(1, graph.degree(v)))));
    }
    return rarity;
  }

  @Override
  public String name() {
    return "neighbours";
  }

  @Override
  public float[] usualWeights() {
    return new float[] {1, 2, 1, 1, 1, 1, -0.5f, -0.5f, -0.5f, -0.5f, 0, 1, 0};
  }

  @Override
  public Supplier<Comparer> given(SoftMatching beliefs) {
    Sums sums = new Sums(beliefs);
    return () -> new Counter(beliefs, sums);
  }

  /** What a round knows of each vertex alone. */
  private final class Sums {
    final float[] matchedA;
    final float[] matchedB;

    /** The row and column sums of W, whose product over its total is the W of chance. */
    final float[] witnessesA;

    final float[] witnessesB;
    final float[] scalesB;
    final float[] normsA;
    final float total;

    Sums(SoftMatching beliefs) {
      RowBlock pairs = beliefs.pairs();
      float[] reachA = new float[a.rows()];
      float[] reachB = new float[b.rows()];
      double sum = 1;
      for (int k = 0; k < reachA.length; k++) {
        for (int e = pairs.offsets()[k]; e < pairs.offsets()[k + 1]; e++) {
          reachA[k] += pairs.value(e) * second.degree(pairs.columns()[e]);
          reachB[pairs.columns()[e]] += pairs.value(e) * first.degree(k);
        }
        sum += reachA[k] * first.degree(k);
      }
      total = (float) sum;
      matchedA = a.neighbourSums(beliefs.rowSums());
      matchedB = b.neighbourSums(beliefs.columnSums());
      witnessesA = a.neighbourSums(reachA);
      witnessesB = b.neighbourSums(reachB);
      scalesB = Profiles.inverseNorms(b, rarityB, beliefs.columnSums());
      normsA = Profiles.inverseNorms(a, rarityA, beliefs.rowSums());
    }
  }

  private final class Counter implements Comparer {
    private final SoftMatching beliefs;
    private final Sums sums;
    private final Accumulator images = new Accumulator(b.rows());
    private final Accumulator rareImages = new Accumulator(b.rows());
    private final Proposer proposer = new Proposer(b.rows());
    private int vertex;

    Counter(SoftMatching beliefs, Sums sums) {
      this.beliefs = beliefs;
      this.sums = sums;
    }

    @Override
    public void load(int next) {
      vertex = next;
      images.clear();
      rareImages.clear();
      for (int e = a.offsets()[vertex]; e < a.offsets()[vertex + 1]; e++) {
        beliefs.addTo(images, a.columns()[e], 1);
        beliefs.addTo(rareImages, a.columns()[e], rarityA[a.columns()[e]]);
      }
    }

    @Override
    public void propose(CandidateList candidates) {
      proposer.offer(rareImages, rarityB, b, sums.scalesB, BUDGET, candidates);
      candidates.take(PROPOSED);
    }

    @Override
    public void compare(int partner, float[] features, int at) {
      float w = 0;
      float rare = 0;
      int[] columns = b.columns();
      for (int e = b.offsets()[partner]; e < b.offsets()[partner + 1]; e++) {
        int l = columns[e];
        w += images.sums[l];
        rare += rareImages.sums[l] * rarityB[l];
      }
      float inA = sums.matchedA[vertex];
      float inB = sums.matchedB[partner];
      float missesA = Math.max(0, inA - w);
      float missesB = Math.max(0, inB - w);
      features[at] = (float) Math.log(1 + w);
      features[at + 1] = w / (float) Math.sqrt((inA + 1) * (inB + 1));
      features[at + 2] = w / (inA + 1);
      features[at + 3] = w / (inB + 1);
      features[at + 4] = (float) Math.sqrt(rare);
      features[at + 5] =
          surprise(w, sums.witnessesA[vertex] * sums.witnessesB[partner] / sums.total);
      features[at + 6] = (float) Math.log(1 + missesA);
      features[at + 7] = (float) Math.log(1 + missesB);
      features[at + 8] = (float) Math.sqrt(missesA);
      features[at + 9] = (float) Math.sqrt(missesB);
      features[at + 10] = (float) Math.log(1 + inA);
      features[at + 11] = rare * sums.scalesB[partner] * sums.normsA[vertex];
      features[at + 12] = (float) Math.log(1 + inB);
    }
  }

  /** The signed root of the Poisson deviance of a count. */
  private static float surprise(float count, float mean) {
    double expected = mean + 1e-3;
    double deviance = 2 * ((count > 0 ? count * Math.log(count / expected) : 0) - count + expected);
    return (float) Math.copySign(Math.sqrt(Math.max(0, deviance)), count - expected);
  }
}
