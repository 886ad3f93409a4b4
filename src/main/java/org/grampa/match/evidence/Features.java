package org.grampa.match.evidence;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.grampa.engine.LocalEngine;
import org.grampa.graph.EdgeKinds;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Shape;
import org.grampa.graph.Slices;
import org.grampa.graph.SmallGraph;

/** All the evidence on a pair of graphs. Feature 0 is the constant 1; each source's follow. */
public final class Features {
  /** The most entries of one two-hop profile. Twice as many raised no accuracy. */
  private static final int PROFILE = 64;

  /** Profiles are shortened to fit this many entries a graph, and dropped when that leaves few. */
  private static final int PROFILE_ENTRIES = 4_000_000;

  private static final int SHORTEST_PROFILE = 16;

  private final SmallGraph a;
  private final SmallGraph b;
  private final List<Evidence> sources;

  private Features(SmallGraph a, SmallGraph b, List<Evidence> sources) {
    this.a = a;
    this.b = b;
    this.sources = sources;
  }

  /** The evidence that needs no edges: the attributes and the prior. */
  public static Features ofVertices(LocalEngine threads, KnownPair pair) {
    List<Evidence> sources = new ArrayList<>();
    if (pair.prior() != null) {
      sources.add(new PriorFeatures(pair.prior(), pair.b().vertices()));
    }
    sources.addAll(
        threads
            .distribute(pair.columns())
            .<Evidence>map(
                (i, column) ->
                    column.single() ? new ValueEvidence(column) : new TextEvidence(column))
            .collect());
    List<Column> single = pair.columns().stream().filter(Column::single).toList();
    if (!single.isEmpty()) {
      sources.add(new RecordEvidence(single));
    }
    return new Features(pair.a(), pair.b(), sources);
  }

  /** This evidence, and that of the edges. Two hops say little once most paths are cut. */
  public Features withEdges(LocalEngine threads, KnownPair pair, boolean twoHops) {
    RowBlock inA = pair.a().rows();
    RowBlock inB = pair.b().rows();
    List<Evidence> all = new ArrayList<>(sources);
    all.add(new NeighbourEvidence(a, b));
    all.add(new DegreeEvidence(a, b));
    int profile = Math.min(PROFILE, PROFILE_ENTRIES / Math.max(a.vertices(), b.vertices()));
    if (twoHops && profile >= SHORTEST_PROFILE) {
      all.add(new TwoHopEvidence(threads, a, b, profile));
    }
    EdgeKinds kinds = EdgeKinds.of(pair.a().on(threads, 1));
    if (!kinds.plain()) {
      all.add(new KindEvidence(inA, kinds, inB, EdgeKinds.of(pair.b().on(threads, 1))));
    }
    if (!pair.types().isEmpty()) {
      all.add(new TypeEvidence(pair.types().get(0), pair.types().get(1), a.shape().directed()));
    }
    return new Features(a, b, all);
  }

  public Shape a() {
    return a.shape();
  }

  public Shape b() {
    return b.shape();
  }

  /** The weights before any fit. A pair with no evidence is one of all B's vertices. */
  public float[] usualWeights() {
    List<float[]> parts = new ArrayList<>();
    parts.add(new float[] {(float) -Math.log(b.vertices())});
    sources.forEach(source -> parts.add(source.usualWeights()));
    return Slices.join(parts);
  }

  public List<String> names() {
    return sources.stream().map(Evidence::name).toList();
  }

  public int width() {
    return start(sources.size());
  }

  /** Where the features of the attributes and the prior end, and those of the edges begin. */
  public int endOfVertices() {
    return start(
        (int) sources.stream().takeWhile(each -> !(each instanceof NeighbourEvidence)).count());
  }

  /** The first feature of a source. */
  public int start(int source) {
    return 1 + sources.stream().limit(source).mapToInt(each -> each.usualWeights().length).sum();
  }

  /** Prepares a round. Each thread takes a table of its own from the result. */
  public Supplier<CandidateTable> given(RowBlock pairs, long seed) {
    SoftMatching beliefs = SoftMatching.of(pairs, b.vertices());
    List<Supplier<Evidence.Comparer>> rounds =
        sources.stream().map(source -> source.given(beliefs)).toList();
    return () ->
        new CandidateTable(
            sources,
            rounds.stream().map(Supplier::get).toList(),
            new CandidateList(a, b, beliefs, seed));
  }
}
