package org.grampa.match.part;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.grampa.engine.Blocks;
import org.grampa.graph.Attribute;
import org.grampa.graph.AttributeRows;
import org.grampa.graph.EdgeTypes;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;
import org.grampa.graph.TypedRows;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.jspecify.annotations.Nullable;

/**
 * All that is known of some vertices of one graph. Columns are vertices of the whole pair.
 *
 * @param vertices ascending
 * @param similarities the prior as the user gave it, or none
 * @param prior the same as log-likelihood ratios
 */
record VertexRows(
    int[] vertices,
    RowBlock edges,
    List<AttributeRows> attributes,
    @Nullable TypedRows types,
    @Nullable RowBlock similarities,
    @Nullable RowBlock prior)
    implements Serializable {

  static Blocks<VertexRows> ofA(MatchProblem problem, Hints hints) {
    Blocks<VertexRows> rows = of(problem.a(), hints, Attribute::a, hints.typesOfA());
    Blocks<RowBlock> similarities = hints.prior();
    Blocks<RowBlock> prior = problem.prior();
    return similarities == null || prior == null
        ? rows
        : rows.zip(
            similarities.zip(prior, (i, given, ratios) -> List.of(given, ratios)),
            (i, own, both) ->
                new VertexRows(
                    own.vertices, own.edges, own.attributes, own.types, both.get(0), both.get(1)));
  }

  static Blocks<VertexRows> ofB(MatchProblem problem, Hints hints) {
    return of(problem.b(), hints, Attribute::b, hints.typesOfB());
  }

  private static Blocks<VertexRows> of(
      Graph graph,
      Hints hints,
      Function<Attribute, Blocks<AttributeRows>> side,
      @Nullable EdgeTypes types) {
    Blocks<VertexRows> rows =
        graph
            .rows()
            .zip(
                columns(graph, hints.attributes().stream().map(side).toList()),
                (i, edges, columns) -> {
                  int first = edges.firstRow();
                  int[] all = IntStream.range(first, first + edges.rows()).toArray();
                  return new VertexRows(all, edges, columns, null, null, null);
                });
    return types == null
        ? rows
        : rows.zip(
            types.rows(),
            (i, own, typed) ->
                new VertexRows(own.vertices, own.edges, own.attributes, typed, null, null));
  }

  /** Zips by halves, so that a wide table makes no deep lineage. */
  private static Blocks<List<AttributeRows>> columns(Graph graph, List<Blocks<AttributeRows>> all) {
    if (all.size() < 2) {
      return all.isEmpty()
          ? graph.rows().map((i, rows) -> List.of())
          : all.get(0).map((i, rows) -> List.of(rows));
    }
    return columns(graph, all.subList(0, all.size() / 2))
        .zip(
            columns(graph, all.subList(all.size() / 2, all.size())),
            (i, first, second) -> Stream.concat(first.stream(), second.stream()).toList());
  }

  /** Some of the vertices, by their ascending positions. */
  VertexRows select(int[] rows) {
    return new VertexRows(
        Slices.rows(vertices, 1, rows),
        select(edges, rows),
        attributes.stream().map(column -> select(column, rows)).toList(),
        types == null ? null : select(types, rows),
        similarities == null ? null : select(similarities, rows),
        prior == null ? null : select(prior, rows));
  }

  private static RowBlock select(RowBlock block, int[] rows) {
    int[] offsets = offsets(block.offsets(), rows);
    return block.select(0, offsets, entries(block.offsets(), rows));
  }

  private static TypedRows select(TypedRows block, int[] rows) {
    int[] entries = entries(block.offsets(), rows);
    return new TypedRows(
        0,
        offsets(block.offsets(), rows),
        Slices.rows(block.columns(), 1, entries),
        Slices.rows(block.types(), 1, entries));
  }

  /** A negative row has no values. */
  static AttributeRows select(AttributeRows block, int[] rows) {
    return new AttributeRows(
        0,
        offsets(block.offsets(), rows),
        Slices.rows(block.values(), 1, entries(block.offsets(), rows)));
  }

  private static int[] offsets(int[] all, int[] rows) {
    int[] offsets = new int[rows.length + 1];
    for (int k = 0; k < rows.length; k++) {
      offsets[k + 1] = offsets[k] + (rows[k] < 0 ? 0 : all[rows[k] + 1] - all[rows[k]]);
    }
    return offsets;
  }

  private static int[] entries(int[] all, int[] rows) {
    IntStream.Builder entries = IntStream.builder();
    for (int r : rows) {
      for (int e = r < 0 ? 0 : all[r]; r >= 0 && e < all[r + 1]; e++) {
        entries.add(e);
      }
    }
    return entries.build().toArray();
  }

  /** Selections from consecutive blocks as one. */
  static VertexRows join(List<VertexRows> parts) {
    VertexRows first = parts.get(0);
    return new VertexRows(
        Slices.join(each(parts, VertexRows::vertices)),
        RowBlock.join(each(parts, VertexRows::edges)),
        IntStream.range(0, first.attributes.size())
            .mapToObj(c -> AttributeRows.join(each(parts, part -> part.attributes.get(c))))
            .toList(),
        first.types == null ? null : TypedRows.join(each(parts, VertexRows::types)),
        first.similarities == null ? null : RowBlock.join(each(parts, VertexRows::similarities)),
        first.prior == null ? null : RowBlock.join(each(parts, VertexRows::prior)));
  }

  private static <T> List<T> each(List<VertexRows> parts, Function<VertexRows, @Nullable T> field) {
    return parts.stream().map(part -> Objects.requireNonNull(field.apply(part))).toList();
  }

  /** The vertices that are neighbours of these and not among them, ascending. */
  int[] neighbours() {
    int[] all = edges.columns().clone();
    Arrays.sort(all);
    return IntStream.range(0, all.length)
        .filter(e -> (e == 0 || all[e] != all[e - 1]) && Arrays.binarySearch(vertices, all[e]) < 0)
        .map(e -> all[e])
        .toArray();
  }
}
