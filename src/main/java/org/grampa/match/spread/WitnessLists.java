package org.grampa.match.spread;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.grampa.graph.Hashing;
import org.grampa.graph.Mail;
import org.grampa.match.propagate.Hubs;

/**
 * For each believed vertex of one block of B, its open neighbours. An entry has the neighbour, its
 * {@link Packed#terms}, and where edges differ, the edge's kind.
 *
 * <p>A row of A gets the whole list of each of its witnesses, unless that is a hub's. It then gets
 * a window of the neighbours that have about its degree, so the traffic stays linear in the edges.
 */
final class WitnessLists {
  private static final int WINDOW_PER_DEGREE = 2;
  private static final int NARROWEST_WINDOW = 12;
  private static final int WIDEST_WINDOW = 64;

  private final int firstRow;
  private final int width;
  private final int[] offsets;
  private final int[] entries;
  private final BitSet ordered = new BitSet();
  private final long seed;

  WitnessLists(List<int[]> replies, int width, int firstRow, int rows, long seed) {
    Mail.Sorted sorted = Mail.sort(replies, width, firstRow, rows);
    this.firstRow = firstRow;
    this.width = width;
    this.seed = seed;
    offsets = sorted.offsets();
    entries = sorted.values();
  }

  /** For each question, the number of ints that follow, negated for a window, and the entries. */
  int[] answer(int asker, int[] questions) {
    int size = 0;
    for (int at = 0; at < questions.length; at += 2) {
      size = Math.addExact(size, 1 + length(questions[at] - firstRow, questions[at + 1]));
    }
    int[] answers = new int[size];
    int to = 0;
    for (int at = 0; at < questions.length; at += 2) {
      int r = questions[at] - firstRow;
      int length = length(r, questions[at + 1]);
      boolean whole = length == offsets[r + 1] - offsets[r];
      int from =
          whole
              ? offsets[r]
              : window(r, questions[at + 1], length, Hashing.mix(seed, Hashing.pack(asker, at)));
      answers[to] = whole ? length : -length;
      System.arraycopy(entries, from, answers, to + 1, length);
      to += 1 + length;
    }
    return answers;
  }

  private int length(int r, int degree) {
    int all = offsets[r + 1] - offsets[r];
    return all <= width * Hubs.longestList(degree)
        ? all
        : width * Math.max(NARROWEST_WINDOW, Math.min(WIDEST_WINDOW, WINDOW_PER_DEGREE * degree));
  }

  private int window(int r, int degree, int length, long draw) {
    order(r);
    float slack = Hubs.slack(draw);
    int low = firstOfDegree(r, degree - slack);
    int high = firstOfDegree(r, degree + slack);
    int start = low + (int) (Hashing.unit(draw) * (high - low)) - length / width / 2;
    return Math.max(offsets[r], Math.min(offsets[r + 1] - length, start * width));
  }

  /** The first entry of a list whose degree, on A's scale, is at least this. */
  private int firstOfDegree(int r, float degree) {
    float root = (float) Math.sqrt(Math.max(0, degree));
    int low = offsets[r] / width;
    int high = offsets[r + 1] / width;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Packed.rootOfDegree(entries[middle * width + 1]) < root) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  /** Sorts a list by degree, once. */
  private void order(int r) {
    if (ordered.get(r)) {
      return;
    }
    ordered.set(r);
    int[] old = Arrays.copyOfRange(entries, offsets[r], offsets[r + 1]);
    long[] keys = new long[old.length / width];
    Arrays.setAll(keys, k -> Hashing.pack(old[k * width + 1], k));
    Arrays.sort(keys);
    for (int k = 0; k < keys.length; k++) {
      System.arraycopy(old, (int) keys[k] * width, entries, offsets[r] + k * width, width);
    }
  }
}
