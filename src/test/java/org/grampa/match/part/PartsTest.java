package org.grampa.match.part;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.graph.Colours;
import org.grampa.graph.Graph;
import org.grampa.graph.GraphBuilder;
import org.grampa.graph.RowBlock;
import org.grampa.graph.RowsBuilder;
import org.grampa.graph.Slices;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.pair.Matching;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.grampa.testing.Engines;

/** Cutting a pair into parts, and finding its interchangeable vertices. */
class PartsTest {
  private static final int VERTICES = 300;

  private static SmallGraph graph(Random random, int edges, boolean directed) {
    GraphBuilder builder = new GraphBuilder(VERTICES, directed, directed);
    for (int e = 0; e < edges; e++) {
      builder.add(random.nextInt(VERTICES), random.nextInt(VERTICES), 1 + random.nextInt(9));
    }
    return builder.build();
  }

  /** Even vertices are closed, and every fourth open one is believed. Each is its own partner. */
  private static Remainder remainder(int first, int rows) {
    int[] believed = Matching.unmatched(rows);
    BitSet closed = new BitSet();
    RowsBuilder candidates = new RowsBuilder(first, rows);
    for (int r = 0; r < rows; r++) {
      int v = first + r;
      closed.set(r, v % 2 == 0);
      believed[r] = v % 2 == 0 || v % 8 == 1 ? v : Matching.NONE;
      if (v % 2 == 1) {
        candidates.add(v, 1);
        candidates.add((v + 6) % VERTICES, 1);
      }
      candidates.endRow();
    }
    return new Remainder(believed, closed, new BitSet(), candidates.build());
  }

  @Property(tries = 10, seed = "1")
  void partsHaveEachOpenRowOnceWithItsEdgesToAllThatIsBelieved(
      @ForAll int seed, @ForAll boolean directed) {
    Engine engine = Engines.local();
    SmallGraph whole = graph(new Random(seed), 700, directed);
    Graph a = whole.on(engine, 3);
    MatchProblem problem =
        MatchProblem.of(Job.quiet(engine, 1), a, whole.on(engine, 4), Hints.NONE);
    Blocks<Remainder> remainder =
        a.rows().map((i, rows) -> remainder(rows.firstRow(), rows.rows()));
    List<Integer> open = new ArrayList<>();
    try (Cutter cutter = new Cutter(problem, Hints.NONE, remainder, new PartPlan(5, false), seed)) {
      for (Part part : cutter.parts().collect()) {
        for (int v = 0; v < part.inA().length; v++) {
          assertThat(part.problem().a().degree(v)).isEqualTo(whole.degree(part.inA()[v]));
          if (part.isOpen(v)) {
            open.add(part.inA()[v]);
            assertThat(part.inB()).contains(part.inA()[v]);
            assertEdges(whole.rows(), part, v);
          } else {
            assertThat(part.inB()[part.problem().fixed()[v]]).isEqualTo(part.inA()[v]);
          }
        }
      }
    }
    assertThat(open).hasSize(VERTICES / 2).doesNotHaveDuplicates().allMatch(v -> v % 2 == 1);
  }

  private static void assertEdges(RowBlock whole, Part part, int v) {
    RowBlock rows = part.problem().a().rows();
    int vertex = part.inA()[v];
    int present = 0;
    for (int e = whole.offsets()[vertex]; e < whole.offsets()[vertex + 1]; e++) {
      int neighbour = whole.columns()[e];
      int local = Arrays.binarySearch(part.inA(), neighbour);
      assertThat(local >= 0 || (neighbour % 2 == 1 && neighbour % 8 != 1)).isTrue();
      if (local >= 0) {
        present++;
        assertThat(rows.value(rows.find(v, local))).isEqualTo(whole.value(e));
        assertThat(rows.backValue(rows.find(v, local))).isEqualTo(whole.backValue(e));
      }
    }
    assertThat(rows.length(v)).isEqualTo(present);
  }

  @Property(tries = 15, seed = "1")
  void peersAreTheClassesOfColourRefinement(@ForAll int seed, @ForAll boolean directed) {
    Graph graph = graph(new Random(seed), 260, directed).on(Engines.local(), 3);
    Peers peers = Peers.of(graph, graph.rows().map((i, rows) -> new long[rows.rows()]));
    Colours colours = Colours.of(graph, new long[VERTICES]);
    assertThat(peers.stable()).isTrue();
    assertThat(Slices.join(peers.sizes().collect()))
        .isEqualTo(IntStream.range(0, VERTICES).map(colours::peers).toArray());
  }
}
