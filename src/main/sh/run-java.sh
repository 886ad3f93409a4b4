# shellcheck shell=bash
# Starts Grampa with plain java. A run on this machine alone needs neither Spark's launcher nor a
# Spark context.

readonly TINY_BYTES=200000 # measured: above this, the optimising compiler pays for its own time

# Whether the default method is to match two small text files, which takes a few seconds. Such a
# run gets the quick compiler alone and no vector module. To turn both back on, give
# --driver-java-options -XX:TieredStopAtLevel=4.
is_tiny() {
  local a=${arguments[1]} b=${arguments[2]} packed='\.(gz|bz2|zst|xz|lz4|snappy|deflate|parquet|orc) '
  local heavier=' --(method|effort|solver|rounding|scale|eta|iterations|gamma|tolerance|no-acceleration|config)[ =]'
  [[ $command == match && -f $a && -r $a && -f $b && -r $b && ! "$a $b " =~ $packed ]] &&
    [[ ! " ${arguments[*]} " =~ $heavier && $java_options != *Tiered* ]] &&
    (($(wc -c <"$a") + $(wc -c <"$b") <= TINY_BYTES))
}

run_java() {
  # The JVM opens jars in order until it finds a class, so the few that such a run needs go first.
  local path=$jar first package
  for first in "$spark"/jars/{jackson-core,commons-io,commons-compress,commons-math3,blas,lapack,arpack,arpack_combined_all,spark-core_$scala_version}-[0-9]*.jar; do
    path+=:$first
  done
  jvm=(-cp "$path:$spark/jars/*" -XX:+IgnoreUnrecognizedVMOptions
    "${QUIET[@]}" -XX:+DisplayVMOutputToStderr -XX:-UsePerfData
    -XX:+UseTransparentHugePages "-Dlog4j2.configurationFile=$home/conf/log4j2.properties")
  [[ "$java_options $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS" == *-XX:+Use*GC* ]] || jvm+=(-XX:+UseParallelGC)
  # Reusing a small young generation is faster than touching gigabytes of fresh memory.
  [[ $memory =~ ^($|.*[gGtT]) ]] && jvm+=(-XX:MaxNewSize=384m)
  # Each Java has its own, so that runs on two of them do not replace each other's.
  local name=${java//[^A-Za-z0-9]/}
  classes=$cache/classes-$spark_version-${name:0:100}.jsa
  ensure classes_are_shared share_classes
  # Only now, so that the run that records the classes stays on this machine's disk.
  jvm[1]+=${HADOOP_CONF_DIR:+:$HADOOP_CONF_DIR}
  [[ ! -s $classes ]] || jvm+=("-XX:SharedArchiveFile=$classes")
  [[ -n $memory ]] && jvm+=("-Xmx${memory%[bB]}") || jvm+=("-XX:MaxRAMPercentage=$HEAP_PERCENT")
  if is_tiny; then
    jvm+=(-XX:TieredStopAtLevel=1 -XX:C1MaxInlineSize=70 -XX:C1InlineStackLimit=12)
  elif [[ $command =~ ^(match|audit|demo|experiment)$ ]]; then
    # The JVM announces an incubator module on every start, so only commands that compute get it.
    jvm+=("$VECTORS")
  fi
  # Parquet, ORC and JSON Lines go through a Spark session, which needs what its launcher opens.
  for package in java.lang java.lang.invoke java.lang.reflect java.io java.net java.nio java.util \
    java.util.concurrent java.util.concurrent.atomic jdk.internal.ref sun.nio.ch sun.nio.cs \
    sun.util.calendar; do
    jvm+=("--add-opens=java.base/$package=ALL-UNNAMED")
  done
  # From JDK 24, Hadoop, Spark and netlib get a warning without these. JDK 17 ignores the second.
  jvm+=(--enable-native-access=ALL-UNNAMED --sun-misc-unsafe-memory-access=allow)
  local extra
  read -ra extra <<<"$java_options"
  exec "$java" "${jvm[@]}" "${extra[@]}" "$MAIN" "${arguments[@]}"
}
