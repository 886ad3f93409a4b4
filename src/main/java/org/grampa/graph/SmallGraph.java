package org.grampa.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.grampa.engine.Engine;
import org.jspecify.annotations.Nullable;

/**
 * A whole graph in one block, which a kernel can take or return.
 *
 * @param outerDegrees where it is cut from a larger graph, its vertices' degrees there
 */
public record SmallGraph(Shape shape, RowBlock rows, int @Nullable [] outerDegrees)
    implements Serializable {
  public SmallGraph(Shape shape, RowBlock rows) {
    this(shape, rows, null);
  }

  /** A vertex's degree, counting any edges that were cut off. */
  public int degree(int vertex) {
    return outerDegrees == null ? rows.length(vertex) : outerDegrees[vertex];
  }

  public int vertices() {
    return shape.vertices();
  }

  public int[] degrees() {
    return rows.degrees();
  }

  /** The graph in the blocks that its size calls for. */
  public Graph on(Engine engine) {
    return on(engine, Ranges.balanced(degrees()));
  }

  /** The graph in at most this many blocks. */
  public Graph on(Engine engine, int blocks) {
    return on(engine, Ranges.balanced(degrees(), blocks));
  }

  private Graph on(Engine engine, Ranges ranges) {
    List<RowBlock> blocks = new ArrayList<>();
    for (int i = 0; i < ranges.count(); i++) {
      blocks.add(ranges.count() == 1 ? rows : rows.slice(ranges.start(i), ranges.end(i)));
    }
    return new Graph(shape, ranges, engine.distribute(blocks).keep(), degrees());
  }
}
