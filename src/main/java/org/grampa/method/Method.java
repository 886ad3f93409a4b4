package org.grampa.method;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.grampa.baseline.Baseline;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.pair.Matching;
import org.grampa.match.AutoMatcher;
import org.grampa.match.AutoOptions;
import org.grampa.match.AutoResult;
import org.grampa.match.model.Hints;
import org.grampa.report.ReportData.Convergence;
import org.grampa.spectral.SpectralOptions;

/**
 * A way to match two graphs, with its checked settings. The text of these records is part of a
 * checkpoint's fingerprint, so renaming one, or a component, would orphan stored checkpoints.
 */
public sealed interface Method {
  String AUTO = "auto";
  String GRAMPA = "grampa";
  String GRAMPA_ROWS = "grampa-rows";

  /** The name that {@code --method} takes. */
  String word();

  /** The matching alone, for a caller that needs no verdict. */
  Matching match(Job job, Graph a, Graph b);

  /** The matching with its verdict, and all else that a result holds. */
  Solution solve(Job job, Graph a, Graph b, Hints hints);

  /** The method of one of the {@link #words}, which takes the options that are its own. */
  static Method named(String word, SpectralOptions spectral, AutoOptions auto) {
    return switch (word) {
      case AUTO -> new Auto(auto);
      case GRAMPA, GRAMPA_ROWS ->
          new Spectral(spectral.withRowConstraint(word.equals(GRAMPA_ROWS)));
      default -> new Other(Baseline.named(word).orElseThrow());
    };
  }

  static List<String> words() {
    List<String> words = new ArrayList<>(List.of(AUTO, GRAMPA, GRAMPA_ROWS));
    for (Baseline baseline : Baseline.values()) {
      words.add(baseline.word());
    }
    return words;
  }

  /** The default method. */
  record Auto(AutoOptions options) implements Method {
    @Override
    public String word() {
      return AUTO;
    }

    @Override
    public Matching match(Job job, Graph a, Graph b) {
      return solve(job, a, b, Hints.NONE).matching().collect();
    }

    @Override
    public Solution solve(Job job, Graph a, Graph b, Hints hints) {
      AutoResult result = AutoMatcher.match(job, a, b, hints, options);
      Map<String, Object> settings = new LinkedHashMap<>();
      settings.put("effort", options.effort());
      settings.put("start", result.start());
      settings.put("rounds", result.convergence().size());
      settings.put("runs", result.runs());
      return new Solution(
          result.matching(),
          result.overlap(),
          result.assessment(),
          result.candidates(),
          result.contradictedSeeds(),
          Convergence.beliefs(result.convergence()),
          settings,
          result.findings(),
          result.explanation());
    }
  }

  /** GRAMPA. */
  record Spectral(SpectralOptions options) implements Method {
    @Override
    public String word() {
      return options.rowConstraint() ? GRAMPA_ROWS : GRAMPA;
    }

    @Override
    public Matching match(Job job, Graph a, Graph b) {
      return CoarseRun.of(job, a, b, options).found();
    }

    @Override
    public Solution solve(Job job, Graph a, Graph b, Hints hints) {
      return CoarseRun.of(job, a, b, options).assess(job, a, b, hints.seeds());
    }
  }

  /** One of the methods that the paper compares with. */
  record Other(Baseline baseline) implements Method {
    @Override
    public String word() {
      return baseline.word();
    }

    @Override
    public Matching match(Job job, Graph a, Graph b) {
      return baseline.match(job, a, b, null);
    }

    @Override
    public Solution solve(Job job, Graph a, Graph b, Hints hints) {
      return new Unassessed(
              baseline.match(job, a, b, hints.prior()), null, null, Convergence.NONE, Map.of())
          .assess(job, a, b, hints.seeds());
    }
  }
}
