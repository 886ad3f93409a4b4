package org.grampa.assign;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleConsumer;
import org.grampa.graph.pair.Matching;

/**
 * Linear assignment of greatest total score, by the auction algorithm with ε-scaling (Bertsekas,
 * "The auction algorithm: a distributed relaxation method for the assignment problem", 1988),
 * without holding the scores. It takes O(n³ log(C / ε)) time at worst for scores of range C, and
 * keeps one short list a row.
 *
 * <p>A row bids from a {@link Shortlist}, whose bound proves that no other column is much better.
 * When prices have risen so far that the bound no longer proves this, the row waits, and all
 * waiting rows are priced against every column in one batch. At the end each row is within a few ε
 * of its best column, and ε is near the rounding error of the prices. A rectangle is made square
 * with dummy rows or columns of score 0.
 */
final class Auction {
  /** Where the scores are. */
  @FunctionalInterface
  interface Pricing {
    /** For each of the rows, which ascend, its best {@code sizes[i]} of the leading columns. */
    List<Shortlist> shortlists(int[] rows, int[] sizes, double[] prices);
  }

  /** The last ε as a share of the largest price or score: 64 units in a double's last place. */
  private static final double PRECISION = 0x1p-46;

  // The rest were chosen on GRAMPA's matrices of real and random graphs. They affect only the time.
  private static final double FIRST_EPSILON_IN_LISTS = 0.3;
  private static final double SCALING = 6;
  private static final int SHORTEST_LIST = 32;
  private static final int LONGEST_LIST = 128;

  /** A row waits once an unlisted column may be this many ε better than its listed ones. */
  private static final double SLACK = 3;

  /** A batch of fewer rows than this costs mostly its overhead, which on Spark is a job. */
  private static final int SMALL_BATCH = 32;

  /** More effort a row than this, counted in bids, means that the first ε was too small. */
  private static final int MOST_EFFORT_PER_ROW = 60;

  private static final int EFFORT_OF_A_LIST = 50;
  private static final int EFFORT_OF_A_BATCH = 300;

  private final Pricing pricing;
  private final int rows;
  private final int columns;
  private final int[] leaders;
  private final int[] longestLists;
  private final int[] listSizes;
  private final Shortlist[] lists;
  private final Shortlist dummyColumns;
  private final Prices prices;
  private final int[] owners;
  private final int[] partners;
  private final double[] partnerScores;
  private final BitSet waiting = new BitSet();

  /**
   * Prepares an auction.
   *
   * @param guess a price for each column; a good one saves time, and any gives the optimum
   */
  Auction(Pricing pricing, Twins rowTwins, Twins columnTwins, double[] guess) {
    this.pricing = pricing;
    this.rows = rowTwins.size();
    this.columns = columnTwins.size();
    int size = Math.max(rows, columns);
    leaders = rowTwins.padded(size).leaders();
    longestLists =
        Arrays.stream(rowTwins.groups()).mapToInt(group -> group.length + LONGEST_LIST).toArray();
    listSizes = new int[rows];
    Arrays.fill(listSizes, SHORTEST_LIST);
    lists = new Shortlist[size];
    owners = Matching.unmatched(size);
    partners = Matching.unmatched(size);
    partnerScores = new double[size];
    double[] start = Arrays.copyOf(guess, size);
    reprice(rowTwins.leading().stream().toArray(), start);
    if (rows < size) {
      lists[rows] = Shortlist.indifferent(columnTwins.leading().stream().toArray(), start);
    } else if (0 < columns && columns < size) {
      // At this price the dummies attract as many rows as there are of them.
      double[] values =
          Arrays.stream(leaders).mapToDouble(row -> lists[row].best(start)).sorted().toArray();
      start[columns] = -values[size - columns - 1];
    }
    prices = new Prices(columnTwins.padded(size), start);
    dummyColumns = Shortlist.indifferent(columns < size ? new int[] {columns} : new int[0], start);
  }

  /** Each row's column, or {@link Matching#NONE}. Reports the share done as it goes. */
  int[] solve(DoubleConsumer progress) {
    if (rows == 0 || columns == 0) {
      return Matching.unmatched(rows);
    }
    double epsilon = Math.max(firstEpsilon(), lastEpsilon());
    while (!runPhase(
        epsilon, (long) MOST_EFFORT_PER_ROW * partners.length + 2 * EFFORT_OF_A_BATCH)) {
      epsilon *= SCALING;
    }
    double first = epsilon;
    for (double last = lastEpsilon(); epsilon > last; last = lastEpsilon()) {
      // The phases with a large ε take most of the time.
      progress.accept(
          Math.sqrt(Math.log(SCALING * first / epsilon) / Math.log(SCALING * first / last)));
      epsilon /= SCALING;
      runPhase(epsilon, Long.MAX_VALUE);
    }
    return Arrays.stream(partners, 0, rows).map(j -> j < columns ? j : Matching.NONE).toArray();
  }

  /** A share of the shortlists' mean range, so that one bid rarely makes a list stale. */
  private double firstEpsilon() {
    double sum = 0;
    for (int row = 0; row < rows; row++) {
      Shortlist list = lists[leaders[row]];
      sum += list.best(prices.ofGroups()) - list.worst();
    }
    return FIRST_EPSILON_IN_LISTS * sum / rows;
  }

  private double lastEpsilon() {
    double largest = 0;
    for (int i = 0; i < partners.length; i++) {
      largest = Math.max(largest, Math.abs(prices.of(i)) + Math.abs(lists[leaders[i]].score()));
    }
    return Math.max(PRECISION * largest, Double.MIN_NORMAL);
  }

  /** Gives every row a column within a few ε of its best, unless that takes too much effort. */
  private boolean runPhase(double epsilon, long allowedEffort) {
    unassignSlackRows(epsilon);
    long effort = 0;
    while (true) {
      int[] bidders = waiting.stream().toArray();
      waiting.clear();
      for (int bidder : bidders) {
        for (int row = bidder; row != Matching.NONE; row = bid(row, epsilon)) {
          if (++effort > allowedEffort) {
            return false;
          }
        }
      }
      if (waiting.isEmpty()) {
        return true;
      }
      int[] stale = waiting.stream().map(row -> leaders[row]).sorted().distinct().toArray();
      reprice(stale.length < SMALL_BATCH ? nearlyStale(epsilon) : stale, prices.ofGroups());
      effort += EFFORT_OF_A_BATCH + (long) EFFORT_OF_A_LIST * stale.length;
    }
  }

  /**
   * The leading rows that wait, or that are within one ε of having to. A phase ends in a few long
   * chains of displaced rows, which would otherwise stop for a batch at each of these.
   */
  private int[] nearlyStale(double epsilon) {
    double[] offers = prices.ofGroups();
    BitSet stale = new BitSet();
    waiting.stream().forEach(row -> stale.set(leaders[row]));
    for (int row = 0; row < rows; row++) {
      if (leaders[row] == row
          && lists[row].best(offers) < lists[row].bound() - (SLACK - 1) * epsilon) {
        stale.set(row);
      }
    }
    return stale.stream().toArray();
  }

  /** Unassigns the rows that break ε-complementary slackness at this ε. */
  private void unassignSlackRows(double epsilon) {
    double[] offers = prices.ofGroups();
    for (int row = 0; row < partners.length; row++) {
      int column = partners[row];
      if (column != Matching.NONE) {
        Shortlist own = lists[leaders[row]];
        double best = Math.max(Math.max(own.best(offers), dummyColumns.best(offers)), own.bound());
        if (partnerScores[row] - prices.of(column) < best - (SLACK + 1.5) * epsilon) {
          owners[column] = Matching.NONE;
          partners[row] = Matching.NONE;
        }
      }
      waiting.set(row, partners[row] == Matching.NONE);
    }
  }

  /** Lets a row take its best column or wait. Returns the row that it displaced, if any. */
  private int bid(int row, double epsilon) {
    double[] offers = prices.ofGroups();
    Shortlist own = lists[leaders[row]];
    double real = own.best(offers);
    double dummy = dummyColumns.best(offers);
    double best = Math.max(real, dummy);
    if (best < own.bound() - SLACK * epsilon) {
      waiting.set(row);
      return Matching.NONE;
    }
    Shortlist chosen = real >= dummy ? own : dummyColumns;
    double listed =
        Math.max(chosen.second(offers), chosen.score() - prices.secondIn(chosen.column()));
    double second = Math.max(listed, Math.max(Math.min(real, dummy), own.bound()));
    int column =
        prices.raise(
            chosen.column(), Double.isFinite(second) ? Math.max(epsilon, best - second) : epsilon);
    int displaced = owners[column];
    if (displaced != Matching.NONE) {
      partners[displaced] = Matching.NONE;
    }
    owners[column] = row;
    partners[row] = column;
    partnerScores[row] = chosen.score();
    return displaced;
  }

  /**
   * A row that is priced again has many rivals for its columns, so its next list is twice as long.
   */
  private void reprice(int[] stale, double[] offers) {
    int[] sizes = Arrays.stream(stale).map(row -> listSizes[row]).toArray();
    List<Shortlist> fresh = pricing.shortlists(stale, sizes, offers);
    for (int i = 0; i < stale.length; i++) {
      lists[stale[i]] = fresh.get(i);
      listSizes[stale[i]] = Math.min(longestLists[stale[i]], 2 * sizes[i]);
    }
  }
}
