package org.grampa.read.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.grampa.read.text.BadRow;
import org.grampa.read.text.Missing;
import org.grampa.read.text.Span;
import org.grampa.read.time.TimeCensus;
import org.grampa.read.time.TimeForm;
import org.grampa.read.time.TimeFormat;
import org.grampa.read.time.TimeParser;

/**
 * The times of a chunk's rows, as far as each shows by itself.
 *
 * @param forms for each row the ordinal of its {@link TimeForm}
 */
public record RowTimes(byte[] forms, long[] values, TimeCensus census) implements Serializable {
  private static final List<TimeForm> FORMS = List.of(TimeForm.values());

  /** Microseconds since 1970 in UTC, given the format of the whole column. */
  public long micros(int row, TimeFormat format) {
    return format.micros(FORMS.get(forms[row]), values[row]);
  }

  static final class Builder {
    private final TimeParser parser = new TimeParser();
    private final TimeCensus census = new TimeCensus();
    private byte[] forms = new byte[16];
    private long[] values = new long[16];
    private TimeForm form = TimeForm.UNREADABLE;
    private int rows;

    /** Sets the time of the rows that follow. */
    void select(Span cell) {
      form = census.add(parser, cell);
      if (form == TimeForm.UNREADABLE) {
        throw new BadRow(
            Missing.is(cell.text())
                ? "the time is missing. Fix or remove the row, or check --time-column."
                : "the time %s can't be read. Write it like 2024-01-31 or 2024-01-31T14:05:00Z, or in seconds since 1970."
                    .formatted(BadRow.quote(cell.text())));
      }
    }

    @SuppressWarnings("EnumOrdinal") // The bytes never outlast the run.
    void addRow() {
      if (rows == values.length) {
        forms = Arrays.copyOf(forms, 2 * rows);
        values = Arrays.copyOf(values, 2 * rows);
      }
      forms[rows] = (byte) form.ordinal();
      values[rows++] = parser.value();
    }

    RowTimes build() {
      return new RowTimes(Arrays.copyOf(forms, rows), Arrays.copyOf(values, rows), census);
    }
  }
}
