package org.grampa.match.spread;

import java.util.List;
import org.grampa.engine.Message;
import org.grampa.graph.Locator;
import org.grampa.graph.Mail;
import org.grampa.graph.Ranges;

/** Questions to the owners of vertices, and their answers, which come in the order of asking. */
final class Post {
  /** Answers the questions of one block. */
  @FunctionalInterface
  interface Answerer {
    int[] answer(int asker, int[] questions);
  }

  private final Locator owners;
  private final int[][] answers;
  private final int[] cursors;
  private int owner;

  /** Opens a block's answers. */
  Post(List<Message<int[]>> inbox, Ranges ranges) {
    owners = new Locator(ranges);
    answers = new int[ranges.count()][];
    cursors = new int[ranges.count()];
    inbox.forEach(message -> answers[message.target()] = message.content());
  }

  /** The questions, each with the block that is to get the answer. */
  static List<Message<Message<int[]>>> ask(int asker, Mail questions) {
    return questions.messages().stream()
        .map(each -> new Message<>(each.target(), new Message<>(asker, each.content())))
        .toList();
  }

  static List<Message<Message<int[]>>> answer(
      int owner, List<Message<int[]>> inbox, Answerer answerer) {
    return inbox.stream()
        .map(
            each ->
                new Message<>(
                    each.target(),
                    new Message<>(owner, answerer.answer(each.target(), each.content()))))
        .toList();
  }

  /** Turns to the answers of a vertex's owner. */
  int[] open(int vertex) {
    owner = owners.blockOf(vertex);
    return answers[owner];
  }

  /** Where the next so many ints of the opened answers begin. */
  int take(int length) {
    cursors[owner] += length;
    return cursors[owner] - length;
  }

  /** The next answer on a vertex, where each is one int. */
  int next(int vertex) {
    return open(vertex)[take(1)];
  }
}
