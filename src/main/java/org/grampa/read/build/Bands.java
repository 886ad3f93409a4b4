package org.grampa.read.build;

import java.io.Serializable;
import java.util.stream.IntStream;
import org.grampa.graph.Ranges;

/**
 * Cuts the vertices into bands of about equal entries before any degree is known. Numbers come from
 * a hash, so within a side equal widths will do. Each side of a bipartite graph has half of the
 * entries, however few its vertices, and so gets half of the bands. Widths are powers of two.
 *
 * @param left the vertices of the left side, or all of them
 */
record Bands(int vertices, int left, int leftShift, int rightShift) implements Serializable {
  /** At most about {@code wanted} bands, and at least one for each side. */
  static Bands of(int vertices, int left, long wanted) {
    long aSide = left < vertices ? (wanted + 1) / 2 : wanted;
    return new Bands(vertices, left, shift(left, aSide), shift(vertices - left, aSide));
  }

  private static int shift(int vertices, long bands) {
    return Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, vertices - 1) / bands);
  }

  int count() {
    return bandOf(vertices - 1) + 1;
  }

  int bandOf(int vertex) {
    return vertex < left ? vertex >> leftShift : leftBands() + ((vertex - left) >> rightShift);
  }

  Ranges ranges() {
    return new Ranges(
        IntStream.rangeClosed(0, count())
            .map(band -> band == count() ? vertices : start(band))
            .toArray());
  }

  int start(int band) {
    return band < leftBands() ? band << leftShift : left + ((band - leftBands()) << rightShift);
  }

  int length(int band) {
    return (band + 1 == count() ? vertices : start(band + 1)) - start(band);
  }

  private int leftBands() {
    return ((left - 1) >> leftShift) + 1;
  }
}
