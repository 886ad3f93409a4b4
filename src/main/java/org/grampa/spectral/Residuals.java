package org.grampa.spectral;

import java.util.List;
import java.util.stream.IntStream;
import org.grampa.engine.Snapshot;
import org.grampa.spectral.SpectralResult.Residual;

/** A history of residuals in a checkpoint, so that a resumed run reports the whole of it. */
public final class Residuals {
  private Residuals() {}

  static Snapshot store(List<Residual> history, Snapshot into) {
    return into.with("steps", history.stream().mapToInt(Residual::step).toArray())
        .with("residuals", history.stream().mapToDouble(Residual::value).toArray());
  }

  static List<Residual> restore(Snapshot saved) {
    return of(saved.get("steps", int[].class), saved.get("residuals", double[].class));
  }

  /** The history that these two arrays hold. */
  public static List<Residual> of(int[] steps, double[] values) {
    return IntStream.range(0, steps.length)
        .mapToObj(i -> new Residual(steps[i], values[i]))
        .toList();
  }
}
