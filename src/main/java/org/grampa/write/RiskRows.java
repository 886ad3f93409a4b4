package org.grampa.write;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.grampa.engine.Blocks;
import org.grampa.graph.Ranges;
import org.grampa.graph.Reblocking;
import org.grampa.read.LabelledGraph;
import org.grampa.read.label.LabelList;
import org.grampa.read.text.Escaping;

/**
 * A block of an audit's table.
 *
 * @param sided whether the rows say which side of a bipartite graph they are on
 */
public record RiskRows(LabelList labels, float[] risks, int[] groups, boolean sided)
    implements TableRows {
  private static final int DECIMALS = 4;

  /**
   * The columns vertex, risk and group, and for a bipartite graph side. The values are in the
   * blocks of the graph's rows, and a vertex whose group is below 0 gets no row.
   */
  public static ResultTable table(
      LabelledGraph graph, Blocks<float[]> risks, Blocks<int[]> groups) {
    boolean sided = graph.graph().shape().bipartite();
    Ranges from = graph.graph().ranges();
    Ranges to = graph.labels().ranges();
    Blocks<Map.Entry<float[], int[]>> values =
        Reblocking.values(risks, from, to)
            .zip(Reblocking.values(groups, from, to), (i, own, sizes) -> Map.entry(own, sizes));
    Blocks<TableRows> rows =
        graph
            .labels()
            .blocks()
            .zip(
                values,
                (i, labels, own) -> new RiskRows(labels, own.getKey(), own.getValue(), sided));
    List<String> columns = List.of("vertex", "risk", "group", "side");
    return new ResultTable("risk", columns.subList(0, sided ? 4 : 3), rows, to.vertices());
  }

  private IntStream listed() {
    return IntStream.range(0, labels.size()).filter(row -> groups[row] >= 0);
  }

  @Override
  public byte[] text(Escaping escaping) {
    StringBuilder text = new StringBuilder();
    for (int row : listed().toArray()) {
      text.append(escaping.write(labels.text(row))).append(escaping.delimiter());
      text.append(risk(row).toPlainString()).append(escaping.delimiter()).append(groups[row]);
      text.append(sided ? escaping.delimiter() + side(row) : "").append('\n');
    }
    return text.toString().getBytes(UTF_8);
  }

  @Override
  public Iterator<Row> rows() {
    return listed()
        .mapToObj(
            row -> {
              Object[] cells = {labels.text(row), risk(row).doubleValue(), groups[row], side(row)};
              return RowFactory.create(Arrays.copyOf(cells, sided ? 4 : 3));
            })
        .iterator();
  }

  private BigDecimal risk(int row) {
    return BigDecimal.valueOf(Math.round(risks[row] * Math.pow(10, DECIMALS)), DECIMALS);
  }

  private String side(int row) {
    return labels.side(row) == 0 ? "left" : "right";
  }
}
