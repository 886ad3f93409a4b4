package org.grampa.match.propagate;

import org.grampa.graph.RowBlock;
import org.grampa.graph.Slices;
import org.grampa.match.model.RunSettings;

/**
 * One row of AP: the vertices of B that the row's neighbours are believed to be. Each witnesses for
 * its own neighbours.
 *
 * <p>On a large graph every step from a neighbour to its beliefs to their lists is a cache miss.
 * Each step is therefore its own short loop over the whole row, so that the misses overlap.
 */
final class Witnesses {
  /** Fewer hubs leave too many vertices tied to be worth reading in full. */
  private static final int FEWEST_TELLING_HUBS = 5;

  /** In entries: a tenth of a millisecond a row. */
  private static final int HUB_BUDGET = 1 << 16;

  private final ScoredRows source;
  private final ColumnIndex index;
  private final RowBlock pairs;
  private final RunSettings settings;
  private final int kindCount;

  int count;

  /**
   * For each witness: its list in the index, its belief, and its edge's row of the reward table.
   */
  int[] starts = new int[0];

  int[] ends = new int[0];
  float[] beliefs = new float[0];
  int[] kinds = new int[0];

  /** Whether a witness only adds to the columns that others propose. */
  boolean[] hubs = new boolean[0];

  /** Never used: storing the lists' ends here makes the processor fetch them early. */
  int prefetched;

  private int[] firsts = new int[0];
  private int[] lasts = new int[0];

  Witnesses(ScoredRows source, ColumnIndex index, Round round, int kindCount) {
    this.source = source;
    this.index = index;
    this.pairs = round.beliefs().pairs();
    this.settings = round.settings();
    this.kindCount = kindCount;
  }

  /** Loads the block's r-th row, and returns the sum of its beliefs, (AP1)ᵢ. */
  float load(int r) {
    RowBlock rows = source.rows();
    int first = rows.offsets()[r];
    int degree = rows.length(r);
    if (firsts.length < degree) {
      firsts = new int[2 * degree];
      lasts = new int[2 * degree];
    }
    int[] neighbours = rows.columns();
    int[] offsets = pairs.offsets();
    int total = 0;
    for (int n = 0; n < degree; n++) {
      firsts[n] = offsets[neighbours[first + n]];
      lasts[n] = offsets[neighbours[first + n] + 1];
      total += lasts[n] - firsts[n];
    }
    count = 0;
    if (total == 0) {
      return 0;
    }
    if (starts.length < total) {
      starts = new int[2 * total];
      ends = new int[2 * total];
      beliefs = new float[2 * total];
      kinds = new int[2 * total];
      hubs = new boolean[2 * total];
    }
    expand(rows.firstRow() + r, first, degree);
    return locate();
  }

  /** Lists the entries of P in {@code starts}. */
  private void expand(int vertex, int first, int degree) {
    int[] neighbours = source.rows().columns();
    float ignored = settings.ignoredEdges();
    for (int n = 0; n < degree; n++) {
      if (!RunSettings.ignores(settings.seed(), ignored, vertex, neighbours[first + n])) {
        int kind = kindCount == 1 ? 0 : source.kinds()[first + n] * kindCount;
        for (int entry = firsts[n]; entry < lasts[n]; entry++) {
          kinds[count] = kind;
          starts[count++] = entry;
        }
      }
    }
  }

  private float locate() {
    float mass = 0;
    for (int w = 0; w < count; w++) {
      beliefs[w] = pairs.value(starts[w]);
      starts[w] = pairs.columns()[starts[w]];
      mass += beliefs[w];
    }
    int[] offsets = index.offsets();
    for (int w = 0; w < count; w++) {
      ends[w] = offsets[starts[w] + 1];
      starts[w] = offsets[starts[w]];
    }
    int[] lists = index.neighbours();
    int fetched = 0;
    for (int w = 0; w < count && lists.length > 0; w++) {
      fetched += lists[Math.min(starts[w], lists.length - 1)] + lists[Math.max(ends[w] - 1, 0)];
    }
    prefetched = fetched;
    return mass;
  }

  /**
   * Marks the witnesses with longer lists as hubs. Several hubs together can identify a vertex, as
   * popular items do a user; when it has nothing else, as many as a budget allows are read in full.
   */
  void markHubs(int longest) {
    boolean onlyHubs = count >= FEWEST_TELLING_HUBS;
    for (int w = 0; w < count; w++) {
      hubs[w] = length(w) > longest;
      onlyHubs &= hubs[w];
    }
    int left = HUB_BUDGET;
    for (int w = 0; onlyHubs && w < count; w++) {
      hubs[w] = length(w) > left;
      left -= hubs[w] ? 0 : length(w);
    }
  }

  int length(int witness) {
    return ends[witness] - starts[witness];
  }

  /** The entry of a slot in a witness's list, or a negative number when it is not there. */
  int find(int witness, int slot) {
    return Slices.find(index.neighbours(), starts[witness], ends[witness], slot);
  }

  /** The first entry in a witness's list whose degree is at least this. */
  int firstOfDegree(int witness, float degree) {
    int low = starts[witness];
    int high = ends[witness];
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (index.degrees()[index.neighbours()[middle]] < degree) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
