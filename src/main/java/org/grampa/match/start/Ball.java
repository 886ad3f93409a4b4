package org.grampa.match.start;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Fetch;
import org.grampa.graph.Graph;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;

/**
 * Some centres with their neighbours and a sample of all vertices, numbered anew in the same order.
 * Values that only the centres will read are then computed and stored for these members alone.
 *
 * @param members for each block of the graph, its rows that are members, ascending
 * @param ranges the blocks in the new numbers
 * @param spokes a row for each member, in the new numbers. Only those of the centres have entries
 */
record Ball(Blocks<int[]> members, Ranges ranges, Blocks<RowBlock> spokes)
    implements AutoCloseable {
  /** The centres must ascend. The sample is the vertices whose number the stride divides. */
  static Ball around(Graph graph, int[] centres, int stride) {
    Ranges outer = graph.ranges();
    Blocks<RowBlock> rows =
        graph.rows().map((i, block) -> only(block, within(outer, i, centres))).keep();
    Blocks<int[]> members =
        rows.exchange(outer.count(), (i, block) -> invite(block, outer))
            .map((i, invited) -> members(outer, i, invited, centres, stride))
            .keep();
    List<Integer> counts = members.map((i, own) -> own.length).collect();
    int[] starts = new int[counts.size() + 1];
    for (int i = 0; i < counts.size(); i++) {
      starts[i + 1] = starts[i] + counts.get(i);
    }
    Blocks<int[]> numbers = members.map((i, own) -> numbers(own, outer.length(i), starts[i]));
    Blocks<RowBlock> spokes =
        rows.zip(
                Fetch.values(numbers, outer, rows.map((i, block) -> block.columns())),
                (i, block, columns) -> new RowBlock(starts[i], block.offsets(), columns, null))
            .zip(members, (i, block, own) -> withoutOthers(block, own))
            .keep()
            .force();
    rows.release();
    return new Ball(members, new Ranges(starts), spokes);
  }

  /** Those of some vertices that lie in a block, counted from its first. */
  static int[] within(Ranges ranges, int block, int[] vertices) {
    return Arrays.stream(vertices)
        .map(v -> v - ranges.start(block))
        .filter(r -> r >= 0 && r < ranges.length(block))
        .toArray();
  }

  /** A block's pattern, with all but some rows empty. */
  static RowBlock only(RowBlock block, int[] rows) {
    if (rows.length == block.rows()) {
      return block;
    }
    BitSet kept = new BitSet();
    Arrays.stream(rows).forEach(kept::set);
    return new RowBlock(block.firstRow(), block.offsets(), block.columns(), null)
        .onlyRows(kept::get);
  }

  private static List<Message<int[]>> invite(RowBlock rows, Ranges ranges) {
    Mail mail = new Mail(ranges);
    for (int column : rows.columns()) {
      mail.add(column, rows.columns(), 0, 0);
    }
    return mail.messages();
  }

  private static int[] members(
      Ranges ranges, int block, List<int[]> invited, int[] centres, int stride) {
    int first = ranges.start(block);
    BitSet members = new BitSet();
    invited.forEach(vertices -> Arrays.stream(vertices).forEach(v -> members.set(v - first)));
    Arrays.stream(within(ranges, block, centres)).forEach(members::set);
    return IntStream.range(0, ranges.length(block))
        .filter(r -> members.get(r) || (first + r) % stride == 0)
        .toArray();
  }

  private static int[] numbers(int[] members, int rows, int first) {
    int[] numbers = new int[rows];
    for (int m = 0; m < members.length; m++) {
      numbers[members[m]] = first + m;
    }
    return numbers;
  }

  /** Drops the rows that are no members, all of which are empty. */
  private static RowBlock withoutOthers(RowBlock block, int[] members) {
    int[] offsets = new int[members.length + 1];
    Arrays.setAll(offsets, m -> m == 0 ? 0 : block.offsets()[members[m - 1] + 1]);
    return new RowBlock(block.firstRow(), offsets, block.columns(), null);
  }

  @Override
  public void close() {
    members.release();
    spokes.release();
  }
}
