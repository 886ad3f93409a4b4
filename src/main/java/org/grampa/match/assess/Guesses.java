package org.grampa.match.assess;

import java.util.IdentityHashMap;
import java.util.Objects;
import org.grampa.graph.Graph;
import org.grampa.match.evidence.Features;
import org.grampa.match.model.LocalProblem;
import org.grampa.match.start.Anchors;
import org.grampa.match.start.AttributeAnchors;

/**
 * What the attributes and the prior suggest without the edges.
 *
 * @param significance how far the edges bear the best guesses out, in standard deviations
 */
public record Guesses(AttributeAnchors anchors, double significance) {
  public static final Guesses NONE = new Guesses(AttributeAnchors.NONE, 0);

  /** Tests the best guesses, with the second guesses as the control. */
  public static Guesses of(Graph a, Graph b, AttributeAnchors anchors) {
    return new Guesses(
        anchors,
        anchors.best().count() == 0
            ? 0
            : Significance.ofGivenPairs(
                a, b, anchors.best().inBlocks(a, 1, 0), anchors.runnersUp()));
  }

  /** The guesses of some evidence on a pair that this JVM holds. */
  public static Guesses of(LocalProblem problem, Features ofVertices) {
    IdentityHashMap<AttributeAnchors, Guesses> tested = new IdentityHashMap<>();
    return Objects.requireNonNull(
        tested.get(
            AttributeAnchors.find(
                problem.job(),
                ofVertices,
                each ->
                    tested.computeIfAbsent(each, own -> of(problem.a(), problem.b(), own))
                        .significance)));
  }

  public Anchors best() {
    return anchors.best();
  }
}
