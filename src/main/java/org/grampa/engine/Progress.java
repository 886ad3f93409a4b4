package org.grampa.engine;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** Tells the user where a run is, and remembers its stage times and warnings for the summary. */
public final class Progress {
  /** Often enough to show life, seldom enough for a scheduler's log. */
  private static final double SECONDS_BETWEEN_LINES = 2;

  private static final String WARNING = "warning: ";

  private final Consumer<String> lines;
  private final UnaryOperator<String> wording;
  private final Map<String, Double> seconds = new LinkedHashMap<>();
  private final List<String> warnings = new ArrayList<>();
  private final long start = System.nanoTime();
  private String stage = "";
  private double stageStart;
  private double lastLine;

  public Progress(Consumer<String> lines) {
    this(lines, UnaryOperator.identity());
  }

  /** Progress whose notes and warnings are reworded, for a caller that has no flags. */
  public Progress(Consumer<String> lines, UnaryOperator<String> wording) {
    this.lines = lines;
    this.wording = wording;
  }

  public static Progress silent() {
    return new Progress(line -> {});
  }

  /** Progress that prints only its warnings. */
  public static Progress ofWarnings(Consumer<String> lines) {
    return new Progress(
        line -> {
          if (line.startsWith(WARNING)) {
            lines.accept(line);
          }
        });
  }

  /** Ends the current stage and starts another. A stage that comes again adds to its time. */
  public synchronized void stage(String name) {
    account();
    stage = name;
    print(name);
  }

  public synchronized String stageName() {
    return stage;
  }

  /** Reports that a share of the stage, between 0 and 1, is done. */
  public synchronized void advance(double share, String detail) {
    double now = now();
    if (now - lastLine >= SECONDS_BETWEEN_LINES && share > 0) {
      double left = (now - stageStart) * Math.max(0, 1 - share) / share;
      print(String.format(Locale.ROOT, "%s: %s, about %.0f s left", stage, detail, left));
    }
  }

  /** Tells the user something that needs no action. */
  public synchronized void note(String message) {
    print(wording.apply(message));
  }

  public synchronized void warn(String message) {
    String worded = wording.apply(message);
    warnings.add(worded);
    lines.accept(WARNING + worded);
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Seconds by stage, in order, up to now. */
  public synchronized Map<String, Double> seconds() {
    Map<String, Double> soFar = new LinkedHashMap<>(seconds);
    if (!stage.isEmpty()) {
      soFar.merge(stage, now() - stageStart, Double::sum);
    }
    return soFar;
  }

  private void account() {
    seconds.putAll(seconds());
    stageStart = now();
  }

  private void print(String message) {
    lastLine = now();
    lines.accept(String.format(Locale.ROOT, "[%6.1f s] %s", lastLine, message));
  }

  private double now() {
    return (System.nanoTime() - start) / 1e9;
  }
}
