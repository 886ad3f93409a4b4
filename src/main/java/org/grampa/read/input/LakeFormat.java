package org.grampa.read.input;

import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.apache.spark.package$;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.grampa.fs.Location;
import org.grampa.read.text.BadRow;
import org.jspecify.annotations.Nullable;

/**
 * The formats of table whose folders keep deleted rows and unfinished writes beside the data. Only
 * the format's own library knows which files count.
 */
enum LakeFormat {
  DELTA("Delta Lake", "io.delta:delta-spark", "org.apache.spark.sql.delta.DeltaLog"),
  ICEBERG(
      "Iceberg",
      "org.apache.iceberg:iceberg-spark-runtime",
      "org.apache.iceberg.spark.SparkCatalog"),
  HUDI("Hudi", "org.apache.hudi:hudi-spark-bundle", "org.apache.hudi.DefaultSource");

  /** The catalog through which Iceberg opens a path. Unless it is set, that needs Hive. */
  private static final String PATH_CATALOG = "spark.sql.catalog.default_iceberg";

  private final String title;
  private final String artifact;
  private final String mainClass;

  LakeFormat(String title, String artifact, String mainClass) {
    this.title = title;
    this.artifact = artifact;
    this.mainClass = mainClass;
  }

  /** The name of Spark's data source. */
  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isInstalled() {
    return Frames.isOnClassPath(mainClass);
  }

  /** The format of the table whose folder this is, if it is one. */
  static @Nullable LakeFormat of(Location folder) throws IOException {
    if (folder.child("_delta_log").exists()) {
      return DELTA;
    }
    if (folder.child(".hoodie").exists()) {
      return HUDI;
    }
    return icebergVersions(folder).isEmpty() ? null : ICEBERG;
  }

  private static List<String> icebergVersions(Location folder) throws IOException {
    Location metadata = folder.child("metadata");
    if (!metadata.exists() || !metadata.isFolder()) {
      return List.of();
    }
    return metadata.children().stream()
        .map(Location::name)
        .filter(
            name -> name.matches("(v\\d+|\\d+-[-\\p{XDigit}]+)(\\.gz)?\\.metadata\\.json(\\.gz)?"))
        .toList();
  }

  /** Refuses files that a pattern, a partition's folder or a folder of tables has led to. */
  static void refuseParts(List<Location> files) {
    Set<String> seen = new HashSet<>();
    for (Location file : files) {
      for (Location at = file.parent(); seen.add(at.path()); at = at.parent()) {
        // There may be thousands of partitions, and a look at each takes a store's time.
        LakeFormat format = ColumnarFiles.isPartition(at) ? null : ifVisible(at);
        if (format != null) {
          throw new BadRow(
              "it has files of the %s table %s, and those may hold deleted rows. Give that folder itself."
                  .formatted(format.title, BadRow.quote(at.path())));
        }
      }
    }
  }

  /** The right to read a folder does not extend to those around it. */
  private static @Nullable LakeFormat ifVisible(Location folder) {
    try {
      return of(folder);
    } catch (IOException forbidden) {
      return null;
    }
  }

  /** Refuses a table that can't be read from its folder, before Spark is started for it. */
  void requireReadable(Location folder) throws IOException {
    if (!isInstalled()) {
      throw new BadRow(
          "it is a table of %s, whose files may hold deleted rows. Reading it needs the package %s, in its build for Spark %s. Add that with \"--packages\" or spark.jars.packages."
              .formatted(title, artifact, package$.MODULE$.SPARK_VERSION()));
    }
    if (this == ICEBERG && !icebergVersions(folder).stream().allMatch(v -> v.startsWith("v"))) {
      throw new BadRow(
          "it is a table of Iceberg, and only its catalog knows the current version. Give it as table:NAME.");
    }
  }

  Dataset<Row> open(SparkSession session, Location folder) {
    boolean needsCatalog = this == ICEBERG && session.conf().getOption(PATH_CATALOG).isEmpty();
    SparkSession reader = needsCatalog ? Frames.copy(session) : session;
    if (needsCatalog) {
      reader.conf().set(PATH_CATALOG, mainClass);
      reader.conf().set(PATH_CATALOG + ".type", "hadoop");
      reader.conf().set(PATH_CATALOG + ".warehouse", folder.qualified());
    }
    // Iceberg takes its settings from the active session, which Spark 3.5 does not set by itself.
    return Frames.withActive(reader, () -> reader.read().format(word()).load(folder.qualified()));
  }
}
