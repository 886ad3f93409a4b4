package org.grampa.engine;

import java.time.Duration;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.SparkContext;
import org.apache.spark.rdd.RDD;

/**
 * Spark deletes a shuffle's files only after the driver has collected its garbage, and a driver
 * that holds no data seldom does. So this collects it, after a cut has left shuffles unreachable.
 */
final class ShuffleCleanup {
  /** A disk takes a few gigabytes in this time. */
  private static final long LEAST_PAUSE_NANOS = Duration.ofSeconds(10).toNanos();

  /** A caller's driver may have a large heap. Collections take at most one part in this many. */
  private static final int PAUSE_PER_COLLECTION = 50;

  private long due = System.nanoTime() + LEAST_PAUSE_NANOS;
  private boolean cut;

  /** The id of the shuffle that an RDD reads. */
  static int id(RDD<?> shuffled) {
    try {
      // By reflection, because the method's return type differs between Scala 2.12 and 2.13.
      Object parents = RDD.class.getMethod("dependencies").invoke(shuffled);
      return ((ShuffleDependency<?, ?, ?>) ((scala.collection.Iterable<?>) parents).head())
          .shuffleId();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This Spark has no RDD.dependencies.", e);
    }
  }

  /**
   * Deletes a shuffle's files now. Spark repeats the shuffle if a lost block needs it. This waits,
   * or the deletion could overtake the next job, which registers the shuffle again.
   */
  static void delete(SparkContext context, int shuffle) {
    if (context.cleaner().isDefined()) {
      context.cleaner().get().doCleanupShuffle(shuffle, true);
    }
  }

  synchronized void afterCut() {
    cut = true;
  }

  /** By the next shuffle, the caller has let go of the blocks that the cut replaced. */
  synchronized void beforeShuffle() {
    long start = System.nanoTime();
    if (cut && start - due >= 0) {
      System.gc();
      long end = System.nanoTime();
      due = end + Math.max(LEAST_PAUSE_NANOS, PAUSE_PER_COLLECTION * (end - start));
      cut = false;
    }
  }
}
