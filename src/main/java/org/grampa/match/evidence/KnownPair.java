package org.grampa.match.evidence;

import java.util.ArrayList;
import java.util.List;
import org.grampa.engine.LocalEngine;
import org.grampa.graph.Attribute;
import org.grampa.graph.AttributeRows;
import org.grampa.graph.EdgeTypes;
import org.grampa.graph.Graph;
import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;
import org.grampa.graph.TypedRows;
import org.grampa.match.model.Hints;
import org.jspecify.annotations.Nullable;

/**
 * Two whole graphs with all that the user knows of them, apart from seeds, in one JVM.
 *
 * @param prior the user's similarities, as given
 * @param types those of A and of B, or none
 */
public record KnownPair(
    SmallGraph a, SmallGraph b, @Nullable RowBlock prior, List<Column> columns, List<Types> types) {

  /** The types of one graph's edges. */
  public record Types(List<String> names, TypedRows rows) {}

  public static KnownPair collect(LocalEngine threads, Graph a, Graph b, Hints hints) {
    List<Types> types = new ArrayList<>();
    if (hints.typesOfA() != null && hints.typesOfB() != null) {
      for (EdgeTypes each : List.of(hints.typesOfA(), hints.typesOfB())) {
        types.add(new Types(each.names(), TypedRows.join(each.rows().collect())));
      }
    }
    List<Attribute> attributes = hints.attributes();
    List<AttributeRows> inA =
        attributes.stream().map(each -> AttributeRows.join(each.a().collect())).toList();
    List<AttributeRows> inB =
        attributes.stream().map(each -> AttributeRows.join(each.b().collect())).toList();
    return new KnownPair(
        a.collect(),
        b.collect(),
        hints.prior() == null ? null : RowBlock.join(hints.prior().collect()),
        threads
            .distribute(attributes)
            .map((i, each) -> Column.of(each.name(), each.kind(), inA.get(i), inB.get(i)))
            .collect(),
        types);
  }

  /** For each vertex of A (0) or B (1), a hash of its attributes and of the types of its edges. */
  public long[] marks(int graph) {
    long[] marks = new long[(graph == 0 ? a : b).vertices()];
    columns.forEach(column -> Column.mark(graph == 0 ? column.a() : column.b(), marks));
    if (!types.isEmpty()) {
      types.get(graph).rows().addTo(marks);
    }
    return marks;
  }
}
