package org.grampa.spectral;

import java.util.Arrays;
import org.grampa.engine.Engine;
import org.grampa.engine.Iteration;
import org.grampa.spectral.SpectralOptions.Scale;
import org.grampa.testing.Pair;

/** Opens the solvers' insides to the benchmarks. */
public final class Workloads {
  private Workloads() {}

  /** Takes one more step of plain descent on raw matrices at η = 1 each time it is run. */
  public static Runnable descentSteps(Engine engine, Pair pair, double gamma) {
    Descent descent =
        new Descent(
            Operator.of(pair.a().on(engine), Scale.NONE, 0),
            Operator.of(pair.b().on(engine), Scale.NONE, 0),
            SpectralOptions.DEFAULTS);
    return new Runnable() {
      private final Iteration<Descent.Panel> panels = new Iteration<>(descent.start(false).keep());
      private int done;

      @Override
      public void run() {
        done++;
        panels.advance(
            descent.step(panels.state(), new Descent.Step(1, gamma, 0)),
            done % DescentSolver.STEPS_BETWEEN_CUTS == 0);
        DescentSolver.compute(panels);
      }
    };
  }

  /** GRAMPA's X at its default options, row-major. */
  public static double[] similarity(Pair pair) {
    double[][] rows = Runs.x(Runs.local(), pair, SpectralOptions.DEFAULTS).getData();
    return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
  }
}
