package org.grampa.match.sample;

import static org.grampa.graph.pair.Matching.NONE;

import java.util.SplittableRandom;
import org.grampa.graph.EdgeLookup;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.RunSettings;
import org.grampa.match.model.Score;
import org.jspecify.annotations.Nullable;

/**
 * A Metropolis chain (Metropolis and others, 1953) over matchings of two whole graphs, weighted by
 * the {@link Score}. At a high inverse temperature it is a local search. At a low one it samples
 * the alternatives that a propagation drops, because its beliefs reinforce themselves. A sweep
 * costs at most one pass over the edges.
 */
final class MetropolisChain {
  /** A vertex that has not moved for this many sweeps rests: most are sure, and never will. */
  private static final int RESTLESS_SWEEPS = 40;

  /** A resting vertex is offered a move once in this many sweeps. */
  private static final int RESTING_INTERVAL = 4;

  /** One proposal in this many comes from the prior, where there is one. */
  private static final int PRIOR_INTERVAL = 4;

  private final EdgeLookup a;
  private final EdgeLookup b;
  private final @Nullable RowBlock prior;
  private final Score score;
  private final RunSettings settings;

  /** By edge of A and then edge of B, as {@link EdgeLookup} numbers them. */
  private final float[] rewards;

  private final int kindCount;
  private final float bestReward;
  private final SplittableRandom random;
  private final int[] partners;
  private final int[] owners;
  private final float[] rootsA;
  private final float[] rootsB;

  /** For each vertex of A, the rewards of its common edges. */
  private final float[] earned;

  /** For each vertex, how many of its neighbours are matched. */
  private final int[] massA;

  private final int[] massB;

  /** By side: the matched vertices that could be neighbours of a vertex on that side. */
  private final int[] matched = new int[2];

  private final int leftOfA;
  private final int[] lastMoved;
  private int sweeps;

  MetropolisChain(
      EdgeLookup a,
      EdgeLookup b,
      @Nullable RowBlock prior,
      float[] evidence,
      Score score,
      RunSettings settings,
      int[] start) {
    this.a = a;
    this.b = b;
    this.prior = prior;
    this.score = score;
    this.settings = settings;
    leftOfA = a.leftVertices;
    lastMoved = new int[a.vertices()];
    kindCount = (int) Math.round(Math.sqrt(evidence.length));
    rewards = new float[(kindCount + 1) * (kindCount + 1)];
    float[] byKinds = score.rewards(evidence);
    float most = 0;
    for (int k = 0; k < byKinds.length; k++) {
      rewards[(k / kindCount + 1) * (kindCount + 1) + k % kindCount + 1] = byKinds[k];
      most = Math.max(most, byKinds[k]);
    }
    bestReward = most;
    random = new SplittableRandom(settings.seed());
    partners = Matching.unmatched(a.vertices());
    owners = Matching.unmatched(b.vertices());
    earned = new float[a.vertices()];
    massA = new int[a.vertices()];
    massB = new int[b.vertices()];
    rootsA = new float[a.vertices()];
    rootsB = new float[b.vertices()];
    for (int i = 0; i < rootsA.length; i++) {
      rootsA[i] = score.rootOfA(a.degree(i));
    }
    for (int j = 0; j < rootsB.length; j++) {
      rootsB[j] = score.rootOfB(j, b.degree(j));
    }
    for (int i = 0; i < start.length; i++) {
      link(i, start[i], 1);
      count(a, massA, start[i] == NONE ? NONE : i, 1);
      count(b, massB, start[i], 1);
    }
  }

  int[] partners() {
    return partners.clone();
  }

  /**
   * Offers vertices one move each; the higher the inverseTemperature, the fewer bad moves are
   * taken.
   */
  void sweep(float inverseTemperature) {
    sweeps++;
    for (int i = 0; i < partners.length; i++) {
      boolean resting =
          sweeps - lastMoved[i] > RESTLESS_SWEEPS && (sweeps + i) % RESTING_INTERVAL != 0;
      if (!resting && !settings.fixes(i)) {
        offerMove(i, inverseTemperature);
      }
    }
  }

  private void offerMove(int i, float inverseTemperature) {
    long draw = random.nextLong();
    int j = (draw & 15) == 0 ? NONE : propose(i, draw >>> 4);
    int rival = j == NONE ? NONE : owners[j];
    if (j == partners[i] || (rival != NONE && (settings.fixes(rival) || twinLeaves(i, rival)))) {
      return;
    }
    if (!settings.forbids(i, j) && !settings.forbids(rival, partners[i])) {
      tryMove(i, j, rival, -(float) random.nextExponential() / inverseTemperature);
    }
  }

  /** Swapping these changes nothing, and they share their chances in the end anyway. */
  private boolean twinLeaves(int i, int other) {
    return a.degree(i) == 1
        && a.degree(other) == 1
        && a.neighbours[a.offsets[i]] == a.neighbours[a.offsets[other]]
        && prior == null
        && kindCount == 1;
  }

  /** A neighbour of the partner of a neighbour, through the less busy of two. */
  private int propose(int i, long draw) {
    int degree = a.degree(i);
    if (prior != null
        && prior.length(i) > 0
        && (degree == 0 || random.nextInt(PRIOR_INTERVAL) == 0)) {
      return prior.columns()[prior.offsets()[i] + random.nextInt(prior.length(i))];
    }
    if (degree == 0) {
      return partners[i];
    }
    int l = partners[a.neighbours[a.offsets[i] + (int) (((draw & 0x3fffffff) * degree) >>> 30)]];
    int other = partners[a.neighbours[a.offsets[i] + (int) (((draw >>> 30) * degree) >>> 30)]];
    if (l == NONE || (other != NONE && b.degree(other) < b.degree(l))) {
      l = other;
    }
    if (l == NONE || b.degree(l) == 0) {
      return partners[i];
    }
    return b.neighbours[b.offsets[l] + random.nextInt(b.degree(l))];
  }

  /** Gives j to i, and i's old partner to j's old owner, if that gains more than a threshold. */
  private void tryMove(int i, int j, int rival, float threshold) {
    int old = partners[i];
    float gain = own(i, j) + own(rival, old) - own(i, old) - own(rival, j) - earned[i];
    gain -= rival == NONE ? 0 : earned[rival];
    int entersA = old == NONE ? i : NONE;
    int leavesA = j == NONE ? i : old == NONE ? rival : NONE;
    int entersB = rival == NONE ? j : NONE;
    int leavesB = rival == NONE ? old : NONE;
    gain -= score.missesOfA(massChange(a, massA, entersA, leavesA));
    gain -= score.missesOfB(massChange(b, massB, entersB, leavesB));
    int growth = j == NONE ? -1 : old == NONE && rival == NONE ? 1 : 0;
    gain += growth * score.absences(matched[i < leftOfA ? 0 : 1]);
    int between = a.edge(i, rival);
    if (between > 0) {
      // That edge was counted at both ends, and survives turned round.
      gain += reward(between, b.edge(old, j)) + reward(between, b.edge(j, old));
    }
    float rivalsMost = most(rival, old);
    if (gain + most(i, j) + rivalsMost <= threshold) {
      return;
    }
    gain += agreement(i, j, threshold - gain - rivalsMost);
    if (gain + rivalsMost <= threshold
        || gain + agreement(rival, old, threshold - gain) <= threshold) {
      return;
    }
    lastMoved[i] = sweeps;
    link(i, old, -1);
    link(rival, j, -1);
    link(i, j, 1);
    link(rival, old, 1);
    count(a, massA, entersA, 1);
    count(a, massA, leavesA, -1);
    count(b, massB, entersB, 1);
    count(b, massB, leavesB, -1);
  }

  /** The change in edges among matched vertices when one enters and one leaves. */
  private static int massChange(EdgeLookup graph, int[] mass, int entering, int leaving) {
    int change = (entering == NONE ? 0 : mass[entering]) - (leaving == NONE ? 0 : mass[leaving]);
    return graph.edge(entering, leaving) > 0 ? change - 1 : change;
  }

  private static void count(EdgeLookup graph, int[] mass, int vertex, int change) {
    if (vertex != NONE) {
      for (int e = graph.offsets[vertex]; e < graph.offsets[vertex + 1]; e++) {
        mass[graph.neighbours[e]] += change;
      }
    }
  }

  /** The part of a pair's score that does not depend on other pairs. */
  private float own(int i, int j) {
    if ((i | j) < 0) {
      return 0;
    }

    int entry = prior == null ? -1 : prior.find(i, j);
    return score.presence()
        - score.degreeGap(rootsA[i], rootsB[j])
        + (prior == null || entry < 0 ? 0 : prior.value(entry));
  }

  private float most(int i, int j) {
    return (i | j) < 0 ? 0 : bestReward * Math.min(massA[i], massB[j]);
  }

  private float reward(int edgeOfA, int edgeOfB) {
    return rewards[edgeOfA * (kindCount + 1) + edgeOfB];
  }

  /** What i would earn with j, or any amount up to {@code needed} once that is out of reach. */
  private float agreement(int i, int j, float needed) {
    if ((i | j) < 0) {
      return 0;
    }
    float sum = 0;
    if (a.degree(i) <= b.degree(j)) {
      for (int e = a.offsets[i], end = a.offsets[i + 1];
          e < end && sum + (end - e) * bestReward > needed;
          e++) {
        sum += reward(a.edges[e], b.edge(j, partners[a.neighbours[e]]));
      }
    } else {
      for (int e = b.offsets[j], end = b.offsets[j + 1];
          e < end && sum + (end - e) * bestReward > needed;
          e++) {
        sum += reward(a.edge(i, owners[b.neighbours[e]]), b.edges[e]);
      }
    }
    return sum;
  }

  /** Makes (sign 1) or breaks (sign −1) a pair, and credits or debits its common edges. */
  private void link(int i, int j, int sign) {
    if ((i | j) < 0) {
      return;
    }
    partners[i] = sign > 0 ? j : NONE;
    owners[j] = sign > 0 ? i : NONE;
    matched[leftOfA < partners.length && i < leftOfA ? 1 : 0] += sign;
    float sum = 0;
    for (int e = a.offsets[i]; e < a.offsets[i + 1]; e++) {
      float reward = reward(a.edges[e], b.edge(j, partners[a.neighbours[e]]));
      earned[a.neighbours[e]] += sign * reward;
      sum += reward;
    }
    earned[i] = sign > 0 ? sum : 0;
  }
}
