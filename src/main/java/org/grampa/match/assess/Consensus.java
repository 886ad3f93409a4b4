package org.grampa.match.assess;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.graph.Colours;
import org.grampa.graph.Hashing;
import org.grampa.graph.KeyIndex;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.pair.Matching;
import org.grampa.match.evidence.KnownPair;
import org.grampa.match.model.LocalProblem;
import org.jspecify.annotations.Nullable;

/**
 * The chance of each pair: the mean over runs, shared equally among interchangeable vertices. One
 * run's beliefs reinforce themselves; perturbed runs go wrong in different places.
 */
public final class Consensus {
  /** The runs are noisier than the data, so a favourite's odds are raised to this power. */
  public static final double SHARPENING = 1.25;

  private final Colours inA;
  private final Colours inB;
  private final RowBlock mean;
  private final double sharpening;

  /** The pairs of classes that have a class of several vertices, with their sums. */
  private final KeyIndex classPairs;

  private final float[] classSums;

  /** Pools the probabilities of the vertices that have one colour. */
  public Consensus(Colours inA, Colours inB, RowBlock mean, double sharpening) {
    this.inA = inA;
    this.inB = inB;
    this.mean = mean;
    this.sharpening = sharpening;
    int entries = 0;
    for (int i = 0; i < mean.rows(); i++) {
      for (int e = mean.offsets()[i]; e < mean.offsets()[i + 1]; e++) {
        entries += pooled(i, mean.columns()[e]) ? 1 : 0;
      }
    }
    classPairs = new KeyIndex(entries);
    classSums = new float[entries];
    for (int i = 0; i < mean.rows(); i++) {
      for (int e = mean.offsets()[i]; e < mean.offsets()[i + 1]; e++) {
        if (pooled(i, mean.columns()[e])) {
          classSums[classPairs.add(key(i, mean.columns()[e]))] += mean.value(e);
        }
      }
    }
  }

  /**
   * The colours of A and of B. Seeds, priors and attributes tell apart what the edges can't, and so
   * do the edges that a part has lost.
   */
  public static List<Colours> colours(LocalProblem problem, @Nullable KnownPair pair) {
    boolean marked = pair != null && !(pair.columns().isEmpty() && pair.types().isEmpty());
    List<SmallGraph> graphs = List.of(problem.whole().a(), problem.whole().b());
    List<long[]> marks = new ArrayList<>();
    for (SmallGraph graph : graphs) {
      long[] own = pair != null && marked ? pair.marks(marks.size()) : new long[graph.vertices()];
      Arrays.setAll(own, v -> own[v] + 2L * (graph.degree(v) - graph.rows().length(v)));
      marks.add(own);
    }
    mark(problem, marks.get(0), marks.get(1));
    return List.of(Colours.of(problem.a(), marks.get(0)), Colours.of(problem.b(), marks.get(1)));
  }

  private static void mark(LocalProblem problem, long[] marksA, long[] marksB) {
    for (int i = 0; i < problem.fixed().length; i++) {
      if (problem.fixed()[i] >= 0) {
        marksA[i] = Hashing.mix(i);
        marksB[problem.fixed()[i]] = marksA[i];
      }
    }
    Blocks<RowBlock> prior = problem.prior();
    if (prior != null) {
      prior.forEach(
          rows -> {
            for (int r = 0; r < rows.rows(); r++) {
              for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
                int value = Float.floatToIntBits(rows.value(e));
                marksA[rows.firstRow() + r] += Hashing.mix(value, rows.columns()[e]);
                marksB[rows.columns()[e]] += Hashing.mix(value, rows.firstRow() + r);
              }
            }
          });
    }
  }

  private boolean pooled(int i, int j) {
    return inA.peers(i) > 1 || inB.peers(j) > 1;
  }

  private long key(int i, int j) {
    return Hashing.pack(inA.classes()[i], inB.classes()[j]);
  }

  /** The same, with a share of the probability given to other chances. */
  public Consensus mixed(RowBlock other, float share) {
    RowsBuilder rows = new RowsBuilder(0, mean.rows());
    for (int v = 0; v < mean.rows(); v++) {
      for (int e = mean.offsets()[v]; e < mean.offsets()[v + 1]; e++) {
        rows.add(
            mean.columns()[e],
            (1 - share) * (pooled(v, mean.columns()[e]) ? mean.value(e) : sharpen(mean.value(e))));
      }
      rows.addRow(other, v, share);
      rows.endRow();
    }
    return new Consensus(inA, inB, rows.build(), 1);
  }

  /** The same classes with other chances, which are not sharpened. */
  public Consensus of(RowBlock other) {
    return new Consensus(inA, inB, other, 1);
  }

  /** The same, with the odds of its favourites raised to another power. */
  public Consensus sharpened(double power) {
    return new Consensus(inA, inB, mean, power);
  }

  /** A matching with the probability of each of its pairs. */
  public Matching rate(int[] partners) {
    float[] confidence = new float[partners.length];
    for (int i = 0; i < partners.length; i++) {
      confidence[i] = partners[i] == Matching.NONE ? 0 : chance(i, partners[i]);
    }
    return new Matching(partners, confidence);
  }

  public Colours inA() {
    return inA;
  }

  public Colours inB() {
    return inB;
  }

  /** The chance that vertex i of A is vertex j of B. */
  public float chance(int i, int j) {
    if (pooled(i, j)) {
      int pair = classPairs.find(key(i, j));
      return pair < 0 ? 0 : sharpen(classSums[pair] / inA.peers(i) / inB.peers(j));
    }
    int entry = mean.find(i, j);
    return entry < 0 ? 0 : sharpen(mean.value(entry));
  }

  private float sharpen(float chance) {
    if (chance <= 0.5f || chance >= 1) {
      return Math.min(1, chance);
    }
    return (float) (1 / (1 + Math.pow((1 - chance) / chance, sharpening)));
  }

  /** The chance that a vertex of A has any partner. */
  public float chanceOfAPartner(int i) {
    float sum = 0;
    for (int e = mean.offsets()[i]; e < mean.offsets()[i + 1]; e++) {
      sum += mean.value(e);
    }
    return sum;
  }

  /**
   * The chances of all pairs that some run found, times {@code shared}, plus their plain means
   * times {@code own}. Among interchangeable vertices only the latter says which choices fit
   * together.
   */
  public RowBlock chances(float shared, float own) {
    float[] chances = new float[mean.columns().length];
    for (int i = 0; i < mean.rows(); i++) {
      for (int e = mean.offsets()[i]; e < mean.offsets()[i + 1]; e++) {
        chances[e] = shared * chance(i, mean.columns()[e]) + own * mean.value(e);
      }
    }
    return new RowBlock(0, mean.offsets(), mean.columns(), chances);
  }
}
