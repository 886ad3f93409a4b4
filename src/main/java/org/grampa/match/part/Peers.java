package org.grampa.match.part;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Iteration;
import org.grampa.engine.Message;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.Fetch;
import org.grampa.graph.Graph;
import org.grampa.graph.Hashing;
import org.grampa.graph.KeyIndex;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.TypedRows;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Transposition;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.propagate.Beliefs;

/**
 * For each vertex of a large graph, how many are interchangeable with it, itself included. These
 * are the sizes of the classes of {@link Colours}, found in blocks. A vertex that is alone in its
 * colour is refined no further, so late rounds cost little.
 *
 * @param sizes cut blocks
 * @param stable whether the refinement ran to its end. If not, only twins count
 */
public record Peers(Blocks<int[]> sizes, boolean stable) {
  private static final int MOST_ROUNDS = 8;

  /** A block's colours, and the size of the class of each. */
  private record Classes(long[] colours, int[] sizes) implements Serializable {}

  private record Tied(RowBlock rows, Classes classes) implements Serializable {}

  /** Some distinct colours of one block, with how many of its vertices have each. */
  private record Census(int sender, long[] colours, int[] counts) implements Serializable {}

  /** The peers in A and in B. Seeds, priors and attributes tell apart what the edges can't. */
  public static List<Peers> of(MatchProblem problem, Hints hints) {
    Graph b = problem.b();
    Blocks<long[]> marksA = VertexRows.ofA(problem, hints).map((i, rows) -> marks(rows));
    Blocks<long[]> marksB = VertexRows.ofB(problem, hints).map((i, rows) -> marks(rows));
    List<Blocks<RowBlock>> known = new ArrayList<>();
    Stream.ofNullable(problem.prior()).forEach(known::add);
    BlockMatching seeds = problem.seeds();
    if (seeds != null) {
      Ranges ranges = seeds.ranges();
      known.add(seeds.partners().map((i, own) -> Beliefs.matrix(ranges.start(i), own, 1)));
    }
    for (Blocks<RowBlock> pairs : known) {
      marksA = marksA.zip(pairs, (i, marks, rows) -> marked(marks, rows));
      marksB = marksB.zip(Transposition.of(pairs, b.ranges()), (i, m, rows) -> marked(m, rows));
    }
    return List.of(of(problem.a(), marksA), of(b, marksB));
  }

  private static long[] marks(VertexRows rows) {
    long[] marks = new long[rows.vertices().length];
    rows.attributes().forEach(column -> column.mixInto(marks));
    TypedRows types = rows.types();
    if (types != null) {
      types.addTo(marks);
    }
    return marks;
  }

  private static long[] marked(long[] marks, RowBlock pairs) {
    long[] more = marks.clone();
    for (int r = 0; r < more.length; r++) {
      for (int e = pairs.offsets()[r]; e < pairs.offsets()[r + 1]; e++) {
        more[r] += Hashing.mix(Float.floatToIntBits(pairs.value(e)), pairs.columns()[e]);
      }
    }
    return more;
  }

  static Peers of(Graph graph, Blocks<long[]> marks) {
    Shape shape = graph.shape();
    EdgeKinds kinds = EdgeKinds.of(graph);
    Blocks<Classes> start = graph.rows().zip(marks, (i, rows, own) -> first(shape, rows, own));
    try (Iteration<Classes> state = new Iteration<>(start.cut())) {
      long before = 0;
      boolean stable = false;
      for (int round = 0; !stable && round < MOST_ROUNDS; round++) {
        refine(graph, kinds, state, false);
        // Each vertex counts as its share of its class.
        long classes =
            Math.round(
                state
                    .state()
                    .sum((i, c) -> Arrays.stream(c.sizes).mapToDouble(s -> 1.0 / s).sum()));
        stable = classes == before || classes == graph.vertices();
        before = classes;
      }
      if (!stable) {
        // Colours that are still splitting prove nothing, but equal neighbours do.
        refine(graph, kinds, state, true);
      }
      return new Peers(state.state().map((i, classes) -> classes.sizes).cut(), stable);
    }
  }

  /** Before any count, every vertex is taken to be tied. */
  private static Classes first(Shape shape, RowBlock rows, long[] marks) {
    long[] colours = new long[marks.length];
    Arrays.setAll(
        colours, r -> Hashing.mix(marks[r] + shape.side(rows.firstRow() + r), rows.length(r)));
    int[] sizes = new int[marks.length];
    Arrays.fill(sizes, 2);
    return new Classes(colours, sizes);
  }

  private static void refine(
      Graph graph, EdgeKinds kinds, Iteration<Classes> state, boolean byIdentity) {
    Blocks<Tied> tied = graph.rows().zip(state.state(), (i, rows, own) -> tied(rows, own));
    Blocks<int[]> neighbours = tied.map((i, own) -> own.rows.columns());
    // Half a hash is enough to tell a vertex's few neighbours apart, and halves the traffic.
    Blocks<int[]> halves =
        state.state().map((i, own) -> Arrays.stream(own.colours).mapToInt(c -> (int) c).toArray());
    Blocks<int[]> values =
        byIdentity ? neighbours : Fetch.values(halves, graph.ranges(), neighbours);
    Blocks<Classes> refined = tied.zip(values, (i, own, in) -> mix(own, kinds, in)).keep();
    int count = refined.count();
    Blocks<List<Census>> answers =
        refined
            .exchange(count, (i, own) -> census(i, own, count))
            .exchange(count, (i, in) -> totals(in));
    state.advance(refined.zip(answers, (i, own, in) -> sized(own, in)), true);
    state.releaseSpent();
    refined.release();
  }

  private static Tied tied(RowBlock rows, Classes classes) {
    boolean all = Arrays.stream(classes.sizes).allMatch(size -> size > 1);
    return new Tied(all ? rows : rows.onlyRows(r -> classes.sizes[r] > 1), classes);
  }

  private static Classes mix(Tied tied, EdgeKinds edgeKinds, int[] values) {
    RowBlock rows = tied.rows;
    byte[] kinds = edgeKinds.classify(rows);
    long[] colours = tied.classes.colours.clone();
    for (int r = 0; r < colours.length; r++) {
      long sum = 0;
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        sum += Hashing.mix(Hashing.pack(kinds.length == 0 ? 0 : kinds[e], values[e]));
      }
      colours[r] = tied.classes.sizes[r] > 1 ? Hashing.mix(colours[r], sum) : colours[r];
    }
    return new Classes(colours, tied.classes.sizes);
  }

  /** Sends each colour of the tied vertices once, to the block that its value picks. */
  private static List<Message<Census>> census(int sender, Classes own, int blocks) {
    long[] sorted =
        IntStream.range(0, own.sizes.length)
            .filter(r -> own.sizes[r] > 1)
            .mapToLong(r -> own.colours[r])
            .sorted()
            .toArray();
    List<Message<Census>> messages = new ArrayList<>();
    int[] counts = new int[sorted.length];
    for (int at = 0, size = 0; at < sorted.length; ) {
      int from = size;
      int target = ownerOf(sorted[at], blocks);
      for (; at < sorted.length && ownerOf(sorted[at], blocks) == target; at++) {
        if (size == from || sorted[size - 1] != sorted[at]) {
          sorted[size++] = sorted[at];
        }
        counts[size - 1]++;
      }
      long[] colours = Arrays.copyOfRange(sorted, from, size);
      messages.add(
          new Message<>(
              target, new Census(sender, colours, Arrays.copyOfRange(counts, from, size))));
    }
    return messages;
  }

  private static int ownerOf(long colour, int blocks) {
    return (int) ((((colour ^ Long.MIN_VALUE) >>> 32) * blocks) >>> 32);
  }

  /** Answers only for the colours that several vertices have. */
  private static List<Message<Census>> totals(List<Census> inbox) {
    int[] totals = new int[inbox.stream().mapToInt(census -> census.counts.length).sum()];
    KeyIndex numbers = new KeyIndex(totals.length);
    for (Census census : inbox) {
      for (int k = 0; k < census.counts.length; k++) {
        totals[numbers.add(census.colours[k])] += census.counts[k];
      }
    }
    List<Message<Census>> answers = new ArrayList<>();
    for (Census census : inbox) {
      long[] shared =
          Arrays.stream(census.colours).filter(c -> totals[numbers.find(c)] > 1).toArray();
      int[] sizes = Arrays.stream(shared).mapToInt(c -> totals[numbers.find(c)]).toArray();
      if (shared.length > 0) {
        answers.add(new Message<>(census.sender, new Census(census.sender, shared, sizes)));
      }
    }
    return answers;
  }

  private static Classes sized(Classes own, List<Census> answers) {
    int[] totals = new int[answers.stream().mapToInt(census -> census.counts.length).sum()];
    KeyIndex numbers = new KeyIndex(totals.length);
    for (Census census : answers) {
      for (int k = 0; k < census.counts.length; k++) {
        totals[numbers.add(census.colours[k])] = census.counts[k];
      }
    }
    int[] sizes = new int[own.sizes.length];
    for (int r = 0; r < sizes.length; r++) {
      int number = numbers.find(own.colours[r]);
      sizes[r] = number < 0 ? 1 : totals[number];
    }
    return new Classes(own.colours, sizes);
  }
}
