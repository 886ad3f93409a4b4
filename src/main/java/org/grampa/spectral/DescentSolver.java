package org.grampa.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.grampa.assign.Similarity;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Blocks;
import org.grampa.engine.Iteration;
import org.grampa.engine.Job;
import org.grampa.engine.Snapshot;
import org.grampa.graph.Hashing;
import org.grampa.linalg.Lanczos;
import org.grampa.spectral.Descent.Panel;
import org.grampa.spectral.SpectralResult.Residual;

/** The whole of X by gradient descent, in edges·n time a step and n·m memory across the engine. */
final class DescentSolver implements Solver {
  private static final int BOUNDING_STEPS = 60;

  /** Bounds the lineage, and what a killed run loses. */
  static final int STEPS_BETWEEN_CUTS = 20;

  /** Steps share one Spark job while the copies of X that they keep have this many entries. */
  private static final long ENTRIES_IN_ONE_JOB = 1 << 23;

  /** A convergent descent never raises the gradient above its start. */
  private static final double DIVERGED = 100;

  private final Job job;
  private final SpectralOptions options;
  private final Descent descent;
  private final double spread;
  private final double lengthOfOnes;
  private final long stepsInOneJob;

  DescentSolver(Job job, Operator a, Operator b, SpectralOptions options) {
    this.job = job;
    this.options = options;
    long seed = job.seed();
    Operator.Task<double[]> bounding = operator -> extremes(operator, seed);
    List<double[]> ends = a.inOneTask(bounding).concat(b.inOneTask(bounding)).collect();
    spread = Math.max(ends.get(0)[1] - ends.get(1)[0], ends.get(1)[1] - ends.get(0)[0]);
    // Faults in the options show before any work, whichever η has them.
    options.etas().forEach(eta -> Schedule.of(options, eta, spread));
    descent = new Descent(a, b, options);
    lengthOfOnes = Math.sqrt((double) a.adjacency().vertices() * b.adjacency().vertices());
    long entries = (long) a.adjacency().size() * b.adjacency().size();
    stepsInOneJob = Math.max(1, ENTRIES_IN_ONE_JOB / entries);
  }

  /**
   * The least and greatest eigenvalue. Rounding errors give the descent a part along every
   * eigenvector, so the start is random, to bound them all.
   */
  private static double[] extremes(Operator operator, long seed) {
    try (KrylovVectors vectors =
        new KrylovVectors(operator, row -> Hashing.unit(Hashing.mix(seed, row)) - 0.4)) {
      Lanczos lanczos = new Lanczos(vectors, 1);
      lanczos.stepUntil(BOUNDING_STEPS);
      double[] values = lanczos.ritzPairs(0).values();
      return new double[] {values[0], values[values.length - 1]};
    }
  }

  @Override
  public Solution solve(double eta) {
    Schedule schedule = Schedule.of(options, eta, spread);
    String name = "gd-" + (options.etas().indexOf(eta) + 1);
    List<Residual> residuals = new ArrayList<>();
    Optional<Blocks<Snapshot>> saved = job.checkpoints().loadBlocks(name);
    Blocks<Panel> start =
        saved.isPresent()
            ? restore(saved.get(), residuals)
            : descent.start(schedule.accelerated()).keep();
    try (Iteration<Panel> panels = new Iteration<>(start)) {
      descend(panels, schedule, name, residuals);
      return new Solution(
          Similarity.dense(descent.result(panels.state())), settings(schedule), residuals);
    }
  }

  /** Goes on from the last of the residuals, and adds to them. */
  private void descend(
      Iteration<Panel> panels, Schedule schedule, String name, List<Residual> residuals) {
    int first = residuals.isEmpty() ? 0 : residuals.get(residuals.size() - 1).step();
    int last = schedule.steps();
    for (int done = first + 1; done <= last; done++) {
      boolean cut = done % STEPS_BETWEEN_CUTS == 0 || done == last;
      panels.advance(descent.step(panels.state(), schedule.step(done - 1)), cut);
      if (cut || done == 1 || done % stepsInOneJob == 0) {
        Residual residual = new Residual(done, compute(panels) / lengthOfOnes);
        if (cut || done == 1) {
          residuals.add(residual);
        }
        checkGrowth(residual, residuals.get(0), schedule);
        job.progress()
            .advance((double) (done - first) / (last - first), "step " + done + " of " + last);
      }
      if (cut && job.checkpoints().enabled()) {
        List<Residual> history = List.copyOf(residuals);
        Blocks<Snapshot> state =
            panels.state().map((index, panel) -> store(panel, index == 0 ? history : List.of()));
        job.checkpoints().saveBlocks(name, state);
      }
    }
  }

  /** Computes the steps that are pending, frees what they used, and returns the gradient's norm. */
  static double compute(Iteration<Panel> panels) {
    double squares = panels.state().sum((index, panel) -> panel.squaredGradient());
    panels.releaseSpent();
    panels.state().dropShuffles();
    return Math.sqrt(squares);
  }

  private Map<String, Object> settings(Schedule schedule) {
    Map<String, Object> settings = new LinkedHashMap<>();
    if (options.iterations() == null || options.tolerance() != null) {
      settings.put("tolerance", Solver.tolerance(options));
    }
    settings.put("iterations", schedule.steps());
    settings.put("gamma", schedule.gamma());
    settings.put("acceleration", schedule.accelerated());
    return settings;
  }

  private void checkGrowth(Residual now, Residual start, Schedule schedule) {
    if (now.value() <= DIVERGED * Math.max(1, start.value())) {
      return;
    }
    if (options.gamma() != null) {
      throw Schedule.diverges(schedule.gamma(), schedule.gamma() / 2);
    }
    throw new BadInputException(
        "--solver gd diverged at step "
            + now.step()
            + ": single precision can't hold these weights at --eta "
            + schedule.eta()
            + ". Use --solver krylov, or raise --eta.");
  }

  private static Snapshot store(Panel panel, List<Residual> history) {
    Snapshot snapshot =
        Residuals.store(history, new Snapshot())
            .with("strips", new int[] {panel.x().length, panel.moves().length});
    for (int s = 0; s < panel.x().length; s++) {
      snapshot.with("x" + s, panel.x()[s]);
    }
    for (int s = 0; s < panel.moves().length; s++) {
      snapshot.with("move" + s, panel.moves()[s]);
    }
    return snapshot;
  }

  private static Blocks<Panel> restore(Blocks<Snapshot> saved, List<Residual> history) {
    history.addAll(saved.map((index, snapshot) -> Residuals.restore(snapshot)).collect().get(0));
    return saved
        .map(
            (index, snapshot) -> {
              int[] counts = snapshot.get("strips", int[].class);
              Panel panel = new Panel(new float[counts[0]][], new float[counts[1]][], 0);
              Arrays.setAll(panel.x(), s -> snapshot.get("x" + s, float[].class));
              Arrays.setAll(panel.moves(), s -> snapshot.get("move" + s, float[].class));
              return panel;
            })
        .cut();
  }

  @Override
  public void close() {
    descent.close();
  }
}
