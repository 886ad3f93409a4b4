package org.grampa.match.part;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.grampa.graph.Attribute;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.pair.Matching;
import org.grampa.match.evidence.Column;
import org.grampa.match.evidence.KnownPair;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.match.model.Score;
import org.grampa.match.model.WholeProblem;
import org.jspecify.annotations.Nullable;

/**
 * Some open vertices of A, their candidates in B, and the believed pairs next to either, as a small
 * pair of its own. Those pairs are its boundary, and are fixed. It is made and used within one
 * task.
 *
 * @param inA for each of its vertices of A, the number in the whole graph
 * @param believed for each open vertex, the partner that the runs believe in, or NONE
 * @param typical the open vertices that were drawn from all of A, whether settled or not
 * @param evidence what the fit reads
 */
public record Part(
    WholeProblem problem,
    int[] inA,
    int[] inB,
    int[] believed,
    BitSet typical,
    Supplier<KnownPair> evidence) {

  /** What the parts of one pair have in common. */
  record Frame(
      Shape a,
      Shape b,
      Score score,
      List<String> names,
      List<Attribute.Kind> kinds,
      List<List<String>> types)
      implements Serializable {
    static Frame of(MatchProblem problem, Hints hints) {
      return new Frame(
          problem.a().shape(),
          problem.b().shape(),
          Score.initial(problem.a(), problem.b()),
          hints.attributes().stream().map(Attribute::name).toList(),
          hints.attributes().stream().map(Attribute::kind).toList(),
          Stream.of(hints.typesOfA(), hints.typesOfB())
              .flatMap(Stream::ofNullable)
              .map(each -> List.copyOf(each.names()))
              .toList());
    }
  }

  /**
   * Puts a part together.
   *
   * @param boundary pairs of vertices of A and of B, and then the degrees of each
   */
  static Part of(Frame frame, Cutter.Cut cut, List<int[]> boundary) {
    VertexRows rows = cut.a().rows();
    PartGraph a = new PartGraph(frame.a, rows, boundary.get(0), boundary.get(2));
    PartGraph b = new PartGraph(frame.b, cut.b(), boundary.get(1), boundary.get(3));
    int[] fixed = Matching.unmatched(a.vertices().length);
    for (int k = 0; k < boundary.get(0).length; k++) {
      fixed[a.number(boundary.get(0)[k])] = b.number(boundary.get(1)[k]);
    }
    int[] believed = Matching.unmatched(fixed.length);
    BitSet typical = new BitSet();
    for (int r = 0; r < rows.vertices().length; r++) {
      believed[a.number(rows.vertices()[r])] = b.number(cut.a().believed()[r]);
      typical.set(a.number(rows.vertices()[r]), cut.a().typical()[r] != 0);
    }
    RowBlock prior = rows.prior();
    SmallGraph second = b.graph();
    WholeProblem problem =
        new WholeProblem(
            a.graph(),
            second,
            prior == null ? null : a.renumber(prior, b),
            fixed,
            frame.score.forPart(second.shape().leftVertices()),
            Math.min(a.vertices().length, b.vertices().length));
    return new Part(
        problem,
        a.vertices(),
        b.vertices(),
        believed,
        typical,
        () -> evidence(frame, problem, a, b, rows.similarities()));
  }

  private static KnownPair evidence(
      Frame frame, WholeProblem problem, PartGraph a, PartGraph b, @Nullable RowBlock prior) {
    List<Column> columns = new ArrayList<>();
    for (int c = 0; c < frame.names.size(); c++) {
      columns.add(
          Column.of(frame.names.get(c), frame.kinds.get(c), a.attribute(c), b.attribute(c)));
    }
    List<KnownPair.Types> types =
        frame.types.isEmpty()
            ? List.of()
            : List.of(
                new KnownPair.Types(frame.types.get(0), a.types()),
                new KnownPair.Types(frame.types.get(1), b.types()));
    return new KnownPair(
        problem.a(), problem.b(), prior == null ? null : a.renumber(prior, b), columns, types);
  }

  public boolean isOpen(int vertex) {
    return problem.fixed()[vertex] == Matching.NONE;
  }
}
