package org.grampa.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.assertj.core.api.Assertions;
import org.grampa.testing.Launch;
import org.grampa.testing.Run;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Real Delta Lake, Iceberg, Hudi and Hive, on a Spark that they support. */
@Tag("slow")
class LakeIT {
  private static final boolean SPARK_3 = Launch.sparkVersion().startsWith("3.");
  private static final String SPARK = SPARK_3 ? Launch.sparkVersion() : "4.1.4";
  private static final Path SITE = Path.of("target/lakes-" + SPARK).toAbsolutePath();
  private static final String PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.11.0:";
  private static final String QUICK_START = "-XX:TieredStopAtLevel=1";
  private static final String SEVEN_EDGES = "\"edges\": 7,";

  @TempDir Path folder;
  private final List<String> settings =
      new ArrayList<>(
          List.of(
              "spark.ui.enabled=false",
              "spark.sql.shuffle.partitions=2",
              "spark.databricks.delta.snapshotPartitions=1"));

  @BeforeEach
  void fetch() throws IOException {
    if (!Files.exists(SITE.resolve("RELEASE"))) {
      maven(
          "-Dspark=" + SPARK,
          SPARK_3
              ? List.of(
                  "-Dspark.line=3.5",
                  "-Dscala=2.12",
                  "-Ddelta.artifact=delta-spark",
                  "-Ddelta=3.3.2")
              : List.of(
                  "-Dspark.line=4.1",
                  "-Dscala=2.13",
                  "-Ddelta.artifact=delta-spark_4.1",
                  "-Ddelta=4.4.1"),
          List.of("-f", Path.of("src/test/resources/lakes/pom.xml").toAbsolutePath()),
          List.of("-DincludeScope=runtime", "-DoutputDirectory=" + SITE.resolve("jars")),
          "-DmarkersDirectory=" + folder,
          PLUGIN + "copy-dependencies");
      Files.createFile(SITE.resolve("RELEASE"));
    }
  }

  private void maven(Object... arguments) {
    Launch.run(folder, Map.of(), "mvn", "-B", "-q", List.of(arguments)).succeeded();
  }

  @Test
  void deltaNeedsOnlyItsJars() throws IOException {
    scenario("delta");
    Run run =
        submit(Map.of(), "--jars", jars("(delta|unitycatalog)-.*"), "inspect", "lake/db/edges");
    assertThat(run.succeeded().out()).contains(SEVEN_EDGES, "\"delta\"");
  }

  @Test
  void anIcebergCatalogInSparksDefaultsIsUsedWithoutAnyOptionOfSpark() throws IOException {
    settings.add("spark.sql.catalog.ice=org.apache.iceberg.spark.SparkCatalog");
    settings.add("spark.sql.catalog.ice.type=hadoop");
    settings.add("spark.sql.catalog.ice.warehouse=" + folder.resolve("lake"));
    scenario("iceberg");
    settings.add("spark.jars=" + jars("iceberg-.*"));
    String edges = "table:ice.db.edges";
    submit(Map.of(), "match", edges, "lake/db/edges", "--out", "out", "--out-table", "ice.db.fresh")
        .succeeded();
    assertThat(Run.rows(folder.resolve("out/matches.tsv"))).hasSize(8);
    assertThat(folder.resolve("lake/db/fresh/metadata/v1.metadata.json")).exists();
  }

  @Test
  void hivesMetastoreIsUsedWhereSparkHasItButOnlyForTables() throws IOException {
    Map<String, String> site = Map.of("SPARK_HOME", SITE.toString());
    Run.pair(folder.resolve("pair"), 30, 1);
    submit(site, Run.match("pair", "files"), "--output-format", "parquet").succeeded();
    submit(site, "inspect", "files/matches.parquet").succeeded();
    assertThat(Run.names(folder)).containsExactly("conf", "files", "pair");
    scenario("hive");
    String edges = "table:db.edges";
    Run run =
        submit(
            site,
            "--master",
            "local[2]",
            "match",
            edges,
            edges,
            "--out",
            "out",
            "--out-table",
            "db.fresh");
    assertThat(run.succeeded().err()).doesNotContain("no metastore");
    assertThat(folder.resolve("lake/db/fresh")).isDirectoryContaining("glob:**.parquet");
  }

  @Test
  void aHudiFolderIsReadWithoutItsDeletedRows() throws IOException {
    assumeTrue(SPARK_3, "This Hudi is built for Spark 3.5");
    maven(
        "-Dartifact=org.apache.hudi:hudi-spark3.5-bundle_2.12:1.0.2",
        "-DoutputDirectory=" + folder,
        PLUGIN + "copy");
    Path hudi = folder.resolve("hudi-spark3.5-bundle_2.12-1.0.2.jar");
    settings.add("spark.serializer=org.apache.spark.serializer.KryoSerializer");
    scenario("hudi", hudi);
    settings.remove(settings.size() - 1);
    assertThat(submit(Map.of(), "--jars", hudi, "inspect", "lake/db/edges").succeeded().out())
        .contains(SEVEN_EDGES, "\"hudi\"");
  }

  private static String jars(String names) {
    return Run.names(SITE.resolve("jars")).stream()
        .filter(name -> name.matches(names))
        .map(name -> SITE.resolve("jars").resolve(name).toString())
        .collect(Collectors.joining(","));
  }

  private void scenario(String format, Path... moreJars) {
    Stream<Object> own =
        Stream.of(
            Path.of("target/grampa.jar").toAbsolutePath(),
            home(LakeScenario.class),
            home(Assertions.class),
            SITE + "/jars/*");
    String path =
        Stream.concat(own, Stream.of(moreJars))
            .map(String::valueOf)
            .collect(Collectors.joining(File.pathSeparator));
    Launch.run(
            folder,
            Map.of(),
            Launch.JAVA,
            ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !option.startsWith("-XX:"))
                .toList(),
            QUICK_START,
            "-Dlog4j2.configurationFile=" + Path.of("conf/log4j2.properties").toAbsolutePath(),
            settings.stream().map(setting -> "-D" + setting).toList(),
            List.of("-cp", path, LakeScenario.class.getName(), format))
        .succeeded();
  }

  private static String home(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation().getPath();
  }

  private Run submit(Map<String, String> variables, Object... arguments) throws IOException {
    Path conf = Files.createDirectories(folder.resolve("conf"));
    Files.write(conf.resolve("spark-defaults.conf"), settings);
    Map<String, String> environment = new HashMap<>(variables);
    environment.put("GRAMPA_SPARK_VERSION", SPARK);
    environment.put("SPARK_CONF_DIR", conf.toString());
    environment.put("SPARK_SUBMIT_OPTS", QUICK_START);
    return Launch.run(folder, environment, Launch.SUBMIT, List.of(arguments));
  }
}
