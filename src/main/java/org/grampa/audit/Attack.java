package org.grampa.audit;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.engine.Shared;
import org.grampa.graph.Attribute;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.Slices;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.match.AutoMatcher;
import org.grampa.match.AutoOptions;
import org.grampa.match.AutoResult;
import org.grampa.match.model.Hints;

/**
 * One trial. The attacker's graph is a sample of the user's under random numbers, and the default
 * method matches it with the release. The truth only chooses the seeds and scores the result.
 */
final class Attack {
  /** What became of a vertex. These numbers are stored in checkpoints. */
  static final byte NOT_ATTACKED = 0;

  static final byte MISSED = 1;
  static final byte FOUND = 2;

  /** Found with a confidence of 0.9 or more, so that the attacker knows it. */
  static final byte SURELY_FOUND = 3;

  private static final float SURE = 0.9f;

  private final Job job;
  private final Target target;
  private final Graph graph;
  private final Attacker attacker;
  private final Knowledge knowledge;

  private Attack(Job job, Target target, Attacker attacker) {
    this.job = job;
    this.target = target;
    this.attacker = attacker;
    graph = target.graph().graph();
    knowledge = new Knowledge(attacker.keep(), attacker.overlap(), job.seed());
  }

  /** The fate of each vertex. Seeds, and vertices that either side lacks, are not attacked. */
  static byte[] run(Job job, Target target, Attacker attacker) {
    return new Attack(job, target, attacker).run();
  }

  private byte[] run() {
    Knowledge captured = knowledge;
    Blocks<RowBlock> known = graph.rows().map((i, rows) -> captured.of(rows));
    int[] degrees =
        Slices.join(
            known
                .map((i, rows) -> IntStream.range(0, rows.rows()).map(rows::length).toArray())
                .collect());
    byte[] fates = new byte[degrees.length];
    for (int v = 0; v < fates.length; v++) {
      fates[v] = knowledge.has(v) && target.truth()[v] != Matching.NONE ? MISSED : NOT_ATTACKED;
    }
    // An edge list has no line for a vertex without edges, but a vertex table has.
    boolean described = !target.attributes().isEmpty();
    int[] originals =
        shuffled(
            IntStream.range(0, degrees.length)
                .filter(v -> described ? knowledge.has(v) : degrees[v] > 0),
            Hashing.mix(job.seed(), 1),
            graph.shape()::side);
    if (Arrays.stream(degrees).allMatch(degree -> degree == 0)) {
      return fates;
    }
    int[] seeds = seeds(originals);
    Matching found = match(known, degrees, originals, seeds);
    float[] confidence = Objects.requireNonNull(found.confidence());
    for (int v = 0; v < originals.length; v++) {
      int original = originals[v];
      if (seeds[v] != Matching.NONE) {
        fates[original] = NOT_ATTACKED;
      } else if (fates[original] == MISSED && found.partners()[v] == target.truth()[original]) {
        fates[original] = confidence[v] >= SURE ? SURELY_FOUND : FOUND;
      }
    }
    return fates;
  }

  /** Vertices in a random order, with all those of side 0 before those of side 1. */
  private static int[] shuffled(IntStream vertices, long seed, IntUnaryOperator side) {
    return vertices
        .mapToLong(
            v -> Hashing.pack(side.applyAsInt(v) << 30 | (int) (Hashing.mix(seed, v) >>> 34), v))
        .sorted()
        .mapToInt(key -> (int) key)
        .toArray();
  }

  private int[] seeds(int[] originals) {
    int[] seeds = Matching.unmatched(originals.length);
    IntStream published =
        IntStream.range(0, seeds.length).filter(v -> target.truth()[originals[v]] != Matching.NONE);
    Arrays.stream(shuffled(published, Hashing.mix(job.seed(), 2), v -> 0))
        .limit(attacker.known())
        .forEach(v -> seeds[v] = target.truth()[originals[v]]);
    return seeds;
  }

  private Matching match(Blocks<RowBlock> known, int[] degrees, int[] originals, int[] seeds) {
    int[] ownDegrees = Arrays.stream(originals).map(v -> degrees[v]).toArray();
    Ranges ranges = Ranges.balanced(ownDegrees);
    try (Shared<int[]> numbers = job.engine().share(Matching.invert(originals, degrees.length))) {
      Renumbering renumbering = new Renumbering(graph.ranges(), numbers, ranges);
      Blocks<RowBlock> rows = renumbering.graph(known).keep();
      long ends = rows.map((i, block) -> ends(block)).collect().stream().reduce(0L, Long::sum);
      Shape whole = graph.shape();
      int left = (int) Arrays.stream(originals).filter(v -> whole.side(v) == 0).count();
      Shape shape = new Shape(originals.length, left, ends / 2, whole.directed(), whole.weighted());
      List<Attribute> attributes =
          target.attributes().stream()
              .map(
                  each ->
                      new Attribute(
                          each.name(),
                          each.kind(),
                          renumbering.attribute(each.a()).keep(),
                          each.b()))
              .toList();
      Graph own = new Graph(shape, ranges, rows, ownDegrees);
      BlockMatching given = attacker.known() == 0 ? null : BlockMatching.of(own, seeds).keep();
      Hints hints = new Hints(given, null, attributes, null, null);
      AutoResult result =
          AutoMatcher.match(job, own, target.release().graph(), hints, AutoOptions.DEFAULTS);
      Matching found = result.matching().collect();
      result.matching().blocks().release();
      result.overlap().pairs().release();
      if (given != null) {
        given.blocks().release();
      }
      rows.release();
      attributes.forEach(each -> each.a().release());
      return found;
    }
  }

  private static long ends(RowBlock rows) {
    byte[] arcs = rows.arcs();
    return arcs == null
        ? rows.columns().length
        : IntStream.range(0, arcs.length).mapToLong(e -> Integer.bitCount(arcs[e])).sum();
  }
}
