package org.grampa.graph.pair;

import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;

/** Turns weighted pairs in the blocks of A into the same pairs in the blocks of B. */
public final class Transposition {
  private Transposition() {}

  public static Blocks<RowBlock> of(Blocks<RowBlock> pairs, Ranges ofB) {
    return pairs
        .exchange(ofB.count(), (i, rows) -> send(rows, ofB))
        .map((i, in) -> receive(in, ofB.start(i), ofB.length(i)));
  }

  private static List<Message<int[]>> send(RowBlock rows, Ranges ofB) {
    Mail mail = new Mail(ofB);
    for (int r = 0; r < rows.rows(); r++) {
      for (int e = rows.offsets()[r]; e < rows.offsets()[r + 1]; e++) {
        mail.add(rows.columns()[e], rows.firstRow() + r, Float.floatToRawIntBits(rows.value(e)));
      }
    }
    return mail.messages();
  }

  /** A block from records of a row, a column and a weight's bits, whose columns come ascending. */
  public static RowBlock receive(List<int[]> inbox, int firstRow, int rows) {
    Mail.Sorted sorted = Mail.sort(inbox, 2, firstRow, rows);
    int[] offsets = new int[rows + 1];
    for (int r = 0; r <= rows; r++) {
      offsets[r] = sorted.offsets()[r] / 2;
    }
    int[] columns = new int[offsets[rows]];
    float[] weights = new float[columns.length];
    for (int e = 0; e < columns.length; e++) {
      columns[e] = sorted.values()[2 * e];
      weights[e] = Float.intBitsToFloat(sorted.values()[2 * e + 1]);
    }
    return new RowBlock(firstRow, offsets, columns, weights);
  }
}
