package org.grampa.engine;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.HashPartitioner;
import org.apache.spark.Partition;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.rdd.RDD;
import org.apache.spark.rdd.ShuffledRDD;
import org.apache.spark.storage.BlockManagerId;
import scala.collection.Iterator;
import scala.collection.immutable.List$;
import scala.collection.immutable.Seq;

/**
 * Where Spark runs a block's task. Kept blocks of equal index prefer the same executor, so that
 * zipping them reads nothing over the network. Left alone, Spark caches a block wherever a core was
 * free. A preference is only a hint: it gives way after {@code spark.locality.wait}.
 */
final class Placement {
  /** Fewer blocks gain more from running at once, beside others, than from staying together. */
  private static final int FEWEST_PLACED = 8;

  private Placement() {}

  /** A copy of an RDD, whose partitions take turns among the present executors. */
  static <T> JavaRDD<T> home(JavaRDD<T> rdd) {
    List<String> homes =
        rdd.getNumPartitions() < FEWEST_PLACED ? List.of() : executors(rdd.context());
    return new JavaRDD<>(new Homed<>(rdd.rdd(), homes), rdd.classTag());
  }

  /** Sends each value to the partition that its key names. */
  static <V> JavaPairRDD<Integer, V> shuffle(JavaPairRDD<Integer, V> pairs, int targets) {
    return new JavaPairRDD<>(new Homeless<>(pairs, targets), pairs.kClassTag(), pairs.vClassTag());
  }

  /** In the form that Spark takes for a location. */
  private static List<String> executors(SparkContext context) {
    List<String> locations = new ArrayList<>();
    Iterator<BlockManagerId> all =
        context.env().blockManager().master().getMemoryStatus().keysIterator();
    while (all.hasNext()) {
      BlockManagerId id = all.next();
      if (!id.isDriver()) {
        locations.add("executor_" + id.host() + "_" + id.executorId());
      }
    }
    locations.sort(null);
    return locations;
  }

  /** Scala 2.12's signature of the method. Implementing it makes javac add that form too. */
  @SuppressWarnings("UnusedMethod")
  private interface Located {
    scala.collection.Seq<String> getPreferredLocations(Partition partition);
  }

  private static final class Homed<T> extends RDD<T> implements Located {
    private static final long serialVersionUID = 1;
    private final transient List<String> homes;

    Homed(RDD<T> parent, List<String> homes) {
      super(parent, parent.elementClassTag());
      this.homes = homes;
    }

    @Override
    public Partition[] getPartitions() {
      return firstParent(elementClassTag()).partitions();
    }

    @Override
    public Iterator<T> compute(Partition partition, TaskContext task) {
      return firstParent(elementClassTag()).iterator(partition, task);
    }

    @Override
    public Seq<String> getPreferredLocations(Partition partition) {
      scala.collection.immutable.List<String> none = List$.MODULE$.empty();
      return homes.isEmpty()
          ? none
          : none.$colon$colon(homes.get(partition.index() % homes.size()));
    }
  }

  /** Spark's own shuffle prefers its senders' hosts, and that hides the homes of zipped blocks. */
  private static final class Homeless<V> extends ShuffledRDD<Integer, V, V> implements Located {
    private static final long serialVersionUID = 1;

    Homeless(JavaPairRDD<Integer, V> pairs, int targets) {
      // An Integer hashes to itself.
      super(
          pairs.rdd(),
          new HashPartitioner(targets),
          pairs.kClassTag(),
          pairs.vClassTag(),
          pairs.vClassTag());
      setSerializer(new ShuffleSerializer());
    }

    @Override
    public Seq<String> getPreferredLocations(Partition partition) {
      return List$.MODULE$.empty();
    }
  }
}
