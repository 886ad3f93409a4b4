package org.grampa.cli;

import java.net.URI;
import java.net.URL;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.spark.SparkConf;

/** Keeps Spark's logging quiet unless it is asked for, without loading Log4j for a local run. */
final class Logging {
  private static final String CONFIGURATION = "log4j2.configurationFile";

  private Logging() {}

  static void configure(boolean verbose) {
    URL quiet = configuredByUser() ? null : Logging.class.getResource("log4j2.properties");
    if (quiet != null) {
      System.setProperty(CONFIGURATION, quiet.toString());
      if (Submission.throughSparkSubmit()) {
        Log4j.reload(URI.create(quiet.toString()));
      }
    }
    if (verbose) {
      Log4j.showProgress();
    }
  }

  private static boolean configuredByUser() {
    ClassLoader loader = ClassLoader.getSystemClassLoader();
    return System.getProperty(CONFIGURATION) != null
        || System.getProperty("log4j.configurationFile") != null
        || loader.getResource("log4j2.properties") != null
        || loader.getResource("log4j2.xml") != null;
  }

  /** A class of its own, so that verifying the outer one loads nothing of Log4j. */
  private static final class Log4j {
    static void reload(URI configuration) {
      // Spark 4 loads its own defaults when it first logs, over ours. Let it do so now, silently.
      new SparkConf(false).initializeLogIfNecessary(false, true);
      Configurator.reconfigure(configuration);
    }

    static void showProgress() {
      Configurator.setRootLevel(Level.INFO);
    }
  }
}
