package org.grampa.benchmark;

import java.util.stream.Stream;

/** The bytes that some Spark jobs moved, and how their tasks' time was spread. */
final class SparkCost {
  long shuffled;
  long remote;
  long broadcast;
  long results;
  int sparkStages;
  long taskMillis;
  long wideTaskMillis;

  static SparkCost sum(Stream<SparkCost> parts) {
    SparkCost sum = new SparkCost();
    parts.forEach(
        part -> {
          sum.shuffled += part.shuffled;
          sum.remote += part.remote;
          sum.broadcast += part.broadcast;
          sum.results += part.results;
          sum.sparkStages += part.sparkStages;
          sum.taskMillis += part.taskMillis;
          sum.wideTaskMillis += part.wideTaskMillis;
        });
    return sum;
  }

  long moved() {
    return shuffled + remote + broadcast + results;
  }

  /** The share of task time in stages of {@link EventLog#WIDE} tasks or more; NaN without tasks. */
  double wideShare() {
    return (double) wideTaskMillis / taskMillis;
  }
}
