package org.grampa.read.input;

import java.util.function.Supplier;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.grampa.engine.Blocks;
import org.grampa.engine.Engine;
import org.grampa.engine.SparkEngine;
import org.grampa.read.table.Chunk;
import scala.Option;

/** The session of Spark SQL, and blocks that are taken from it on either engine. */
public final class Frames {
  private static final String METASTORE = "spark.sql.catalogImplementation";
  private static final String EXTENSIONS = "spark.sql.extensions";
  private static final String CATALOG = "spark.sql.catalog." + TableName.SESSION_CATALOG;
  private static final String DELTA_EXTENSION = "io.delta.sql.DeltaSparkSessionExtension";
  private static final String DELTA_CATALOG = "org.apache.spark.sql.delta.catalog.DeltaCatalog";

  private Frames() {}

  /**
   * The running session. If there is none, one is started, and Spark stops it when the JVM exits.
   * For the local engine it runs on this machine's threads and listens on loopback only.
   */
  public static SparkSession session(Engine engine) {
    if (SparkSession.getActiveSession().isDefined() || engine instanceof SparkEngine) {
      return SparkSession.builder().getOrCreate();
    }
    if (SparkSession.getDefaultSession().isDefined()) {
      return SparkSession.getDefaultSession().get();
    }
    SparkConf settings =
        new SparkConf()
            .setMaster("local[" + engine.parallelism() + "]")
            .setIfMissing("spark.app.name", "Grampa")
            .set("spark.ui.enabled", "false")
            .set("spark.driver.host", "127.0.0.1");
    return SparkSession.builder().config(withCatalogs(settings)).getOrCreate();
  }

  public static boolean hasSession() {
    return SparkSession.getActiveSession().isDefined()
        || SparkSession.getDefaultSession().isDefined();
  }

  /**
   * Adds to the settings of an application what its class path calls for: Hive's metastore, as in
   * spark-sql, and the two settings without which Delta Lake reads nothing.
   */
  public static SparkConf withCatalogs(SparkConf settings) {
    if (isOnClassPath("org.apache.spark.sql.hive.HiveSessionStateBuilder")
        && isOnClassPath("org.apache.hadoop.hive.conf.HiveConf")) {
      settings.setIfMissing(METASTORE, "hive");
    }
    if (LakeFormat.DELTA.isInstalled()) {
      String given = settings.get(EXTENSIONS, "");
      if (!given.contains(DELTA_EXTENSION)) {
        settings.set(EXTENSIONS, given.isBlank() ? DELTA_EXTENSION : given + "," + DELTA_EXTENSION);
      }
      settings.setIfMissing(CATALOG, DELTA_CATALOG);
    }
    return settings;
  }

  /** Whether the session's own catalog forgets its tables when the session ends. */
  public static boolean hasNoMetastore(SparkSession session) {
    return session.conf().get(METASTORE).equals("in-memory")
        && session.conf().get(CATALOG, DELTA_CATALOG).equals(DELTA_CATALOG);
  }

  /** Whether a class can be used. spark-submit puts packages in the thread's class loader. */
  static boolean isOnClassPath(String className) {
    ClassLoader loader = Thread.currentThread().getContextClassLoader();
    try {
      Class.forName(className, true, loader == null ? Frames.class.getClassLoader() : loader);
      return true;
    } catch (ClassNotFoundException | LinkageError absent) {
      return false;
    }
  }

  /**
   * The rows as they are now. A DataFrame looks up its table's files at each action, and an RDD
   * only once. Nothing is copied.
   */
  public static Dataset<Row> fixed(Dataset<Row> table) {
    JavaRDD<Row> rows = table.javaRDD();
    rows.partitions();
    return table.sparkSession().createDataFrame(rows, table.schema());
  }

  /** Does some work while a session is this thread's active one. */
  public static <R> R withActive(SparkSession session, Supplier<R> work) {
    Option<SparkSession> before = SparkSession.getActiveSession();
    SparkSession.setActiveSession(session);
    try {
      return work.get();
    } finally {
      if (before.isDefined()) {
        SparkSession.setActiveSession(before.get());
      } else {
        SparkSession.clearActiveSession();
      }
    }
  }

  /** A session with the same settings, which may be changed without changing the caller's. */
  static SparkSession copy(SparkSession session) {
    SparkSession own = session.newSession();
    scala.collection.Iterator<String> keys = session.conf().getAll().keysIterator();
    while (keys.hasNext()) {
      String key = keys.next();
      String value = session.conf().get(key);
      if (own.conf().getOption(key).isEmpty() || !value.equals(own.conf().get(key))) {
        own.conf().set(key, value);
      }
    }
    return own;
  }

  /** Takes an RDD with one chunk in each partition as blocks. */
  static Blocks<Chunk> adopt(Engine engine, JavaRDD<Chunk> chunks) {
    if (engine instanceof SparkEngine spark) {
      return spark.adopt(chunks);
    }
    JavaSparkContext context = JavaSparkContext.fromSparkContext(chunks.context());
    try (SparkEngine spark = new SparkEngine(context, null)) {
      return engine.distribute(spark.adopt(chunks).collect());
    }
  }
}
