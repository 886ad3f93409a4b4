package org.grampa.spectral;

import static org.grampa.spectral.Strips.WIDTH;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.engine.Message;
import org.grampa.graph.Ranges;
import org.grampa.linalg.Standardisation;
import org.grampa.linalg.TallMatrix;

/**
 * The gradient step on X in panels of rows. The gradient is (XB − 2AX)B + A(AX) + η²X − J: products
 * with B are local to a panel, and those with A are local to a panel of the transpose. A step is
 * four sparse × dense products and two shuffles, which move X, AX and A²X once each.
 */
final class Descent implements AutoCloseable {
  /**
   * Some strips of X.
   *
   * @param moves the last step's change, or no strips for a descent without momentum
   * @param squaredGradient this panel's share of the last step's squared gradient
   */
  record Panel(float[][] x, float[][] moves, double squaredGradient) implements Serializable {}

  /** One step: move ← momentum·move − rate·gradient, and X ← X + move. */
  record Step(double eta, double rate, double momentum) implements Serializable {}

  /** What the kernels know of the problem. */
  private record Problem(
      Strips strips,
      Standardisation a,
      Standardisation b,
      float[] onesOfA,
      float[] onesOfB,
      boolean rowConstraint)
      implements Serializable {}

  private record Received(StripProduct b, List<float[][]> products) implements Serializable {}

  private final Engine engine;
  private final Problem problem;
  private final Blocks<StripProduct> besideRows;
  private final Blocks<StripProduct> besideColumns;

  Descent(Operator a, Operator b, SpectralOptions options) {
    Strips strips = Strips.of(a.adjacency().size(), b.adjacency().size());
    engine = a.graph().engine();
    double eta = Collections.min(options.etas());
    double tolerance = Solver.tolerance(options);
    problem =
        new Problem(
            strips,
            a.adjacency(),
            b.adjacency(),
            Ones.of(a, eta, tolerance),
            Ones.of(b, eta, tolerance),
            options.rowConstraint());
    besideRows = StripProduct.beside(strips.own().count(), b);
    besideColumns = StripProduct.beside(strips.other().count(), a);
  }

  /** X = 0, or under the row constraint J / m, which the projected gradient never leaves. */
  Blocks<Panel> start(boolean momentum) {
    Problem known = problem;
    Ranges panels = known.strips.own();
    return engine.generate(
        panels.count(),
        panel -> {
          float[][] x = new float[panels.length(panel)][];
          float[][] moves = new float[momentum ? x.length : 0][];
          Arrays.setAll(x, s -> known.strips.newStrip());
          Arrays.setAll(moves, s -> known.strips.newStrip());
          for (int s = 0; s < x.length && known.rowConstraint; s++) {
            addOnes(known, panels.start(panel) + s, 1f / known.b.vertices(), x[s]);
          }
          return new Panel(x, moves, 0);
        });
  }

  /** The panels after one more step. The given ones are read twice, so they should be kept. */
  Blocks<Panel> step(Blocks<Panel> panels, Step step) {
    Problem known = problem;
    Strips rows = known.strips;
    Blocks<Received> received =
        panels
            .exchange(rows.other().count(), (index, panel) -> sendX(rows, index, panel))
            .zip(
                besideColumns, (index, inbox, a) -> multiplyByA(rows.transposed(), index, inbox, a))
            .exchange(rows.own().count(), (index, outbox) -> outbox)
            .zip(besideRows, (index, products, b) -> new Received(b, products));
    return panels.zip(received, (index, panel, in) -> advance(known, index, panel, in, step));
  }

  private static List<Message<float[][]>> sendX(Strips rows, int index, Panel panel) {
    List<Message<float[][]>> outbox = rows.outbox(index, 1);
    for (int s = 0; s < panel.x.length; s++) {
      rows.send(panel.x[s], index, s, 0, outbox);
    }
    return outbox;
  }

  private static List<Message<float[][]>> multiplyByA(
      Strips columns, int index, List<float[][]> inbox, StripProduct a) {
    List<Message<float[][]>> outbox = columns.outbox(index, 2);
    float[] strip = columns.newStrip();
    float[] product = columns.newStrip();
    for (int s = 0; s < columns.own().length(index); s++) {
      columns.receive(inbox, s, 0, strip);
      a.multiply(strip, product);
      columns.send(product, index, s, 0, outbox);
      a.multiply(product, strip);
      columns.send(strip, index, s, 1, outbox);
    }
    return outbox;
  }

  private static Panel advance(Problem problem, int index, Panel panel, Received in, Step step) {
    Strips rows = problem.strips;
    float[][] next = new float[panel.x.length][];
    float[][] moves = new float[panel.moves.length][];
    float[] fromA = rows.newStrip();
    float[] inner = rows.newStrip();
    float[] gradient = rows.newStrip();
    double squares = 0;
    for (int s = 0; s < next.length; s++) {
      float[] x = panel.x[s];
      in.b.multiply(x, inner);
      rows.receive(in.products, s, 0, fromA);
      combine(1, inner, -2, fromA, inner);
      in.b.multiply(inner, gradient);
      rows.receive(in.products, s, 1, fromA);
      combine(1, gradient, 1, fromA, gradient);
      combine(1, gradient, step.eta * step.eta, x, gradient);
      if (problem.rowConstraint) {
        in.b.project(gradient, problem.onesOfB);
      } else {
        addOnes(problem, rows.own().start(index) + s, -1, gradient);
      }
      squares += sumOfSquares(gradient);
      next[s] = rows.newStrip();
      if (moves.length == 0) {
        combine(1, x, -step.rate, gradient, next[s]);
      } else {
        moves[s] = rows.newStrip();
        combine(step.momentum, panel.moves[s], -step.rate, gradient, moves[s]);
        combine(1, x, 1, moves[s], next[s]);
      }
    }
    return new Panel(next, moves, squares);
  }

  private static void combine(double p, float[] first, double q, float[] second, float[] out) {
    float ofFirst = (float) p;
    float ofSecond = (float) q;
    for (int at = 0; at < out.length; at++) {
      out[at] = ofFirst * first[at] + ofSecond * second[at];
    }
  }

  private static double sumOfSquares(float[] strip) {
    double even = 0;
    double odd = 0;
    for (int at = 0; at < strip.length; at += 2) {
      even += (double) strip[at] * strip[at];
      odd += (double) strip[at + 1] * strip[at + 1];
    }
    return even + odd;
  }

  /** Adds a multiple of J to a strip. */
  private static void addOnes(Problem problem, int number, float multiple, float[] strip) {
    float[] ones = Arrays.copyOfRange(problem.onesOfA, number * WIDTH, (number + 1) * WIDTH);
    for (int column = 0; column < problem.onesOfB.length; column++) {
      float factor = multiple * problem.onesOfB[column];
      for (int k = 0; k < WIDTH; k++) {
        strip[column * WIDTH + k] += factor * ones[k];
      }
    }
  }

  /** X by vertex, in kept blocks: only the sides that are matched, and only the real part. */
  TallMatrix result(Blocks<Panel> panels) {
    Problem known = problem;
    Standardisation a = known.a;
    Ranges ranges =
        new Ranges(
            Arrays.stream(known.strips.own().starts())
                .map(
                    strip ->
                        (Math.max(a.from(), Math.min(a.to(), strip * WIDTH)) - a.from()) / a.fold())
                .toArray());
    Blocks<float[]> blocks = panels.map((index, panel) -> unpack(known, ranges, index, panel));
    return new TallMatrix(ranges, known.b.vertices(), blocks).settle();
  }

  private static float[] unpack(Problem problem, Ranges ranges, int index, Panel panel) {
    int fold = problem.a.fold();
    int width = problem.b.vertices();
    float[] block = new float[ranges.length(index) * width];
    for (int r = 0; r < ranges.length(index); r++) {
      for (int part = 0; part < fold; part++) {
        int row = problem.a.from() + (ranges.start(index) + r) * fold + part;
        float[] strip = panel.x[row / WIDTH - problem.strips.own().start(index)];
        for (int j = 0; j < width; j++) {
          block[r * width + j] += strip[(problem.b.from() + j * fold + part) * WIDTH + row % WIDTH];
        }
      }
    }
    return block;
  }

  @Override
  public void close() {
    besideRows.release();
    besideColumns.release();
  }
}
