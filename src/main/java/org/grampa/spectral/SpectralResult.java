package org.grampa.spectral;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.grampa.engine.Blocks;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Matching;
import org.grampa.graph.pair.Overlap;
import org.jspecify.annotations.Nullable;

/**
 * What GRAMPA found, for the best η.
 *
 * @param settings what was really used, derived values included, in order and ready for JSON
 * @param convergence the solver's relative residual as it went; empty for {@code eigen}
 * @param candidates kept blocks in A's ranges, whose weights are scores: the greater, the better
 */
public record SpectralResult(
    Matching matching,
    Overlap overlap,
    Map<String, Object> settings,
    List<Residual> convergence,
    @Nullable Blocks<RowBlock> candidates) {

  /** The relative residual after this many descent or Lanczos steps. */
  public record Residual(int step, double value) implements Serializable {}
}
