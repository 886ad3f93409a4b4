package org.grampa.assign;

import org.grampa.engine.Checkpoints;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.engine.Progress;

/** Jobs for the tests of the roundings and the solvers. */
public final class Jobs {
  private Jobs() {}

  /** A job in which nothing may be gathered in one place. */
  public static Job scattered(Engine engine) {
    return new Job(engine, Progress.silent(), Checkpoints.NONE, 1, 0);
  }
}
