package org.grampa;

import java.util.function.Supplier;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.grampa.checkpoint.CheckpointFolder;
import org.grampa.engine.BadInputException;
import org.grampa.engine.Checkpoints;
import org.grampa.engine.Engine;
import org.grampa.engine.Job;
import org.grampa.engine.Progress;
import org.grampa.engine.SparkEngine;
import org.grampa.pipeline.Wording;
import org.grampa.read.input.Frames;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Runs a builder's work in the caller's session, with messages that name the builder's methods. */
record LibraryCall(
    SparkSession session, @Nullable String checkpoint, long seed, long broadcastBytes) {
  /** Turns a plan into a result that outlives the job's engine. */
  @FunctionalInterface
  interface Work<P, R> {
    R run(Job job, P plan, @Nullable CheckpointFolder checkpoints);
  }

  /** The plan is made first, so that a bad option touches nothing. */
  <P, R> R run(Class<?> builder, Supplier<P> plan, Work<P, R> work) {
    Wording wording = new MethodWording(builder);
    Progress progress = new Progress(LoggerFactory.getLogger(Grampa.class)::info, wording::reword);
    try {
      // Tables and Parquet are read in the active session, whose temporary views are its own.
      return Frames.withActive(session, () -> run(plan.get(), work, progress));
    } catch (BadInputException e) {
      throw new BadInputException(wording.reword(String.valueOf(e.getMessage())), e);
    }
  }

  private <P, R> R run(P plan, Work<P, R> work, Progress progress) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
    try (Engine engine = new SparkEngine(context, checkpoint)) {
      Job job = new Job(engine, progress, Checkpoints.NONE, seed, broadcastBytes);
      CheckpointFolder checkpoints =
          checkpoint == null ? null : CheckpointFolder.claim(engine, checkpoint);
      R result = work.run(job, plan, checkpoints);
      if (checkpoints != null) {
        checkpoints.clear(progress);
      }
      return result;
    }
  }
}
