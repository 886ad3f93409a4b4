package org.grampa.graph;

import java.util.Arrays;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;

/**
 * A graph as blocks of rows. The driver holds only its degrees.
 *
 * <p>Vertices read from input are numbered in the order of a seeded hash of graph and label. A
 * number therefore says nothing of labels or line order, and stages may break ties by it.
 *
 * @param rows kept blocks, one for each of the ranges
 * @param degrees each vertex's number of neighbours, in either direction
 */
public record Graph(Shape shape, Ranges ranges, Blocks<RowBlock> rows, int[] degrees) {
  public Engine engine() {
    return rows.engine();
  }

  public int vertices() {
    return shape.vertices();
  }

  public long edges() {
    return shape.edges();
  }

  /** The sum of the degrees. */
  public long entries() {
    return shape.directed() ? Arrays.stream(degrees).asLongStream().sum() : 2 * edges();
  }

  /** What the blocks take in memory. */
  public long bytes() {
    int weightArrays = shape.weighted() ? (shape.directed() ? 2 : 1) : 0;
    return 4L * vertices() + entries() * (4 + 4 * weightArrays + (shape.directed() ? 1 : 0));
  }

  /** The whole graph on the driver. Only for a graph that is known to be small. */
  public SmallGraph collect() {
    return new SmallGraph(shape, RowBlock.join(rows.collect()));
  }

  /** The whole graph in one task, without passing through the driver. */
  public Blocks<SmallGraph> gather() {
    Shape captured = shape;
    return rows.gather()
        .map((index, blocks) -> new SmallGraph(captured, RowBlock.join(List.copyOf(blocks))));
  }
}
