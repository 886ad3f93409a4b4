package org.grampa.benchmark;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.grampa.assign.DenseLap;
import org.grampa.graph.RowBlock;
import org.grampa.linalg.Kernels;
import org.grampa.spectral.Workloads;
import org.grampa.testing.Engines;
import org.grampa.testing.Pair;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The JMH side of {@link KernelBenchmarks}. */
@BenchmarkMode(Mode.SingleShotTime)
@Fork(
    value = 1,
    jvmArgsAppend = {"-Xms6g", "-Xmx6g", "-XX:+UseParallelGC", "-XX:+UseTransparentHugePages"})
@Warmup(iterations = 5)
@Measurement(iterations = 9)
public class KernelTimings {
  static final int WIDTH = 8;
  private static final int DEGREE = 20;

  /** Small enough to converge on any graph of this degree. */
  private static final double GAMMA = 1e-4;

  /** Noisy enough that the assignment is not simply each row's best. */
  static Pair pair(int vertices) {
    return Pair.random(vertices, DEGREE, 0.96, 1);
  }

  @State(Scope.Benchmark)
  public static class Product {
    @Param("1000000")
    public int large;

    RowBlock rows;
    float[] dense;
    float[] out;

    @Setup
    public void draw() {
      rows = pair(large).a().rows();
      dense = new float[large * WIDTH];
      out = new float[dense.length];
      Random random = new Random(1);
      for (int at = 0; at < dense.length; at++) {
        dense[at] = random.nextFloat();
      }
    }
  }

  @State(Scope.Benchmark)
  public static class Assignment {
    @Param("4000")
    public int small;

    double[] scores;

    @Setup
    public void solve() {
      scores = Workloads.similarity(pair(small));
    }
  }

  @State(Scope.Benchmark)
  public static class Descent {
    @Param("4000")
    public int small;

    @Param({"local", "spark", "mllib"})
    public String engine;

    Runnable step;

    @Setup
    public void start() throws IOException {
      // Both sides get the settings that submit gives a run.
      try (Reader defaults = Files.newBufferedReader(Path.of("conf/spark-defaults.conf"))) {
        System.getProperties().load(defaults);
      }
      step =
          switch (engine) {
            case "local" -> Workloads.descentSteps(Engines.local(), pair(small), GAMMA);
            case "spark" -> Workloads.descentSteps(Engines.spark(), pair(small), GAMMA);
            default -> new MllibDescent(Engines.spark().context(), pair(small), GAMMA)::step;
          };
    }

    @TearDown
    public void stop() {
      if (!engine.equals("local")) {
        Engines.session().stop();
      }
    }
  }

  @Benchmark
  public float[] product(Product state) {
    Kernels.BEST.multiply(state.rows, state.dense, WIDTH, state.out);
    return state.out;
  }

  @Benchmark
  public int[] assignment(Assignment state) {
    return DenseLap.maximise(state.scores, state.small, state.small);
  }

  /**
   * A descent takes hundreds of steps, so each side warms up for the same time, not steps. An
   * iteration is long enough to include one of Grampa's cuts.
   */
  @Benchmark
  @BenchmarkMode(Mode.AverageTime)
  @Warmup(iterations = 1, time = 20)
  @Measurement(iterations = 3, time = 10)
  public void descent(Descent state) {
    state.step.run();
  }
}
