package org.grampa.read;

import java.util.Objects;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Blocks;
import org.grampa.graph.Ranges;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.graph.pair.Matching;
import org.grampa.read.build.NumberedPairs;
import org.grampa.read.build.PriorRows;
import org.grampa.read.table.Format;
import org.grampa.read.table.Table;
import org.grampa.read.text.ColumnNames;

/**
 * Any tool's candidates for each vertex of A. Of a repeated pair the best value counts.
 *
 * @param rows kept, in A's blocks. A larger weight is better, so ranks are negated
 * @param column the name or the position of the column that orders them
 */
public record Candidates(Blocks<RowBlock> rows, String column) {
  /** The column that is used if a table has it. */
  static final String RANK = "rank";

  /** Arranges the pairs that were read from a table, and releases them. */
  static Candidates of(String source, Table table, Blocks<NumberedPairs> pairs, Ranges ranges) {
    try {
      // A labelled matrix has no such column, and its cells are the scores.
      boolean matrix = table.format().equals(Format.ADJACENCY_MATRIX.word());
      Object column = table.layout().get("weightColumn");
      if (column == null && !matrix) {
        throw new BadInputException(
            source + ": nothing orders the candidates. Add a column named rank or score.");
      }
      String name = Objects.toString(column, "cells");
      int sign = isRank(name) || table.request().smallerIsBetter() ? -1 : 1;
      return new Candidates(PriorRows.signed(pairs, ranges, sign).keep().force(), name);
    } finally {
      pairs.release();
    }
  }

  private static boolean isRank(String column) {
    return ColumnNames.normal(column).equals(RANK);
  }

  public boolean byRank() {
    return isRank(column);
  }

  /** Each vertex with its first candidate. The vertices' numbers, which are random, break ties. */
  public BlockMatching first(Ranges ofA) {
    return new BlockMatching(ofA, rows.map((index, block) -> new Matching(first(block))));
  }

  private static int[] first(RowBlock block) {
    int[] partners = Matching.unmatched(block.rows());
    for (int r = 0; r < partners.length; r++) {
      float best = Float.NEGATIVE_INFINITY;
      for (int e = block.offsets()[r]; e < block.offsets()[r + 1]; e++) {
        if (block.value(e) > best) {
          best = block.value(e);
          partners[r] = block.columns()[e];
        }
      }
    }
    return partners;
  }
}
