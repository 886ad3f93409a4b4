package org.grampa.graph;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Message;

/**
 * Brings what is known of some vertices to the blocks that want it: each asks the owners, and
 * orders their answers. It costs two shuffles. The wanted blocks are read twice.
 */
public final class Fetch {
  /** Some rows of a block, counted from its first, in the order given. */
  @FunctionalInterface
  public interface Select<T> extends Serializable {
    T rows(T block, int[] rows);
  }

  /** Blocks end to end. */
  @FunctionalInterface
  public interface Join<T> extends Serializable {
    T of(List<T> blocks);
  }

  private Fetch() {}

  /**
   * For each block of wanted vertices, their values in the same order. A negative vertex gets 0.
   *
   * @param values primitive arrays with one value for each vertex of the ranges
   */
  public static <A> Blocks<A> values(Blocks<A> values, Ranges owners, Blocks<int[]> wanted) {
    if (values.engine().sharesMemory()) {
      A all = Slices.join(values.collect());
      return wanted.map((index, vertices) -> Slices.rows(all, 1, vertices));
    }
    return of(values, owners, wanted, (block, rows) -> Slices.rows(block, 1, rows), Slices::join);
  }

  /** The values of a few vertices, on the driver. A negative vertex gets 0. */
  public static <A> A values(Blocks<A> values, Ranges owners, int[] wanted) {
    return of(values, owners, wanted, (block, rows) -> Slices.rows(block, 1, rows), Slices::join);
  }

  /** The same for blocks of any type. It takes one job and no shuffle. */
  public static <T> T of(
      Blocks<T> held, Ranges owners, int[] wanted, Select<T> select, Join<T> join) {
    List<Message<int[]>> questions = questions(wanted, owners);
    List<List<T>> answers =
        held.map(
                (index, block) ->
                    questions.stream()
                        .filter(question -> question.target() == index)
                        .map(question -> select.rows(block, question.content()))
                        .toList())
            .collect();
    T all = join.of(answers.stream().flatMap(List::stream).toList());
    return select.rows(all, positions(wanted, owners));
  }

  /** For each block of wanted vertices, their rows of blocks of any type. */
  public static <T> Blocks<T> of(
      Blocks<T> held, Ranges owners, Blocks<int[]> wanted, Select<T> select, Join<T> join) {
    Blocks<List<Message<int[]>>> asked =
        wanted.exchange(
            owners.count(),
            (asker, vertices) ->
                questions(vertices, owners).stream()
                    .map(each -> new Message<>(each.target(), new Message<>(asker, each.content())))
                    .toList());
    Blocks<List<T>> answers =
        held.zip(
                asked,
                (index, block, questions) ->
                    questions.stream()
                        .map(
                            each ->
                                new Message<>(each.target(), select.rows(block, each.content())))
                        .toList())
            .exchange(wanted.count(), (index, messages) -> messages);
    return wanted.zip(
        answers, (index, vertices, in) -> select.rows(join.of(in), positions(vertices, owners)));
  }

  private static int[] counts(int[] vertices, Locator locator, int owners) {
    int[] counts = new int[owners];
    for (int vertex : vertices) {
      if (vertex >= 0) {
        counts[locator.blockOf(vertex)]++;
      }
    }
    return counts;
  }

  /** There is always one, so that there is an answer to take the type from. */
  private static List<Message<int[]>> questions(int[] vertices, Ranges owners) {
    Locator locator = new Locator(owners);
    int[] counts = counts(vertices, locator, owners.count());
    int[][] rows = new int[counts.length][];
    List<Message<int[]>> questions = new ArrayList<>();
    for (int owner = 0; owner < rows.length; owner++) {
      rows[owner] = new int[counts[owner]];
      if (counts[owner] > 0) {
        questions.add(new Message<>(owner, rows[owner]));
      }
    }
    int[] filled = new int[counts.length];
    for (int vertex : vertices) {
      if (vertex >= 0) {
        int owner = locator.blockOf(vertex);
        rows[owner][filled[owner]++] = vertex - owners.start(owner);
      }
    }
    return questions.isEmpty() ? List.of(new Message<>(0, new int[0])) : questions;
  }

  /** Where each vertex's value lies among the answers. */
  private static int[] positions(int[] vertices, Ranges owners) {
    Locator locator = new Locator(owners);
    int[] counts = counts(vertices, locator, owners.count());
    int[] next = new int[counts.length];
    for (int owner = 1; owner < next.length; owner++) {
      next[owner] = next[owner - 1] + counts[owner - 1];
    }
    int[] positions = new int[vertices.length];
    for (int i = 0; i < vertices.length; i++) {
      positions[i] = vertices[i] < 0 ? -1 : next[locator.blockOf(vertices[i])]++;
    }
    return positions;
  }
}
