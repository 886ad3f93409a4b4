package org.grampa.method;

import org.grampa.engine.Blocks;
import org.grampa.engine.Job;
import org.grampa.graph.Graph;
import org.grampa.graph.Ranges;
import org.grampa.graph.Reblocking;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.Overlap;
import org.grampa.report.ReportData.Convergence;
import org.grampa.spectral.SpectralMatcher;
import org.grampa.spectral.SpectralOptions;
import org.grampa.spectral.SpectralResult;

/**
 * Runs GRAMPA in the {@linkplain Graph#coarseRanges coarse ranges} of the graphs. Its traffic grows
 * with the number of blocks, and its checkpoints are stored block by block.
 */
final class CoarseRun {
  private CoarseRun() {}

  /** What GRAMPA finds, in A's own blocks. */
  static Unassessed of(Job job, Graph a, Graph b, SpectralOptions options) {
    Graph coarseA = coarse(a);
    Graph coarseB = coarse(b);
    SpectralResult result = SpectralMatcher.match(job, coarseA, coarseB, options);
    Overlap overlap = result.overlap();
    Blocks<RowBlock> candidates = result.candidates();
    if (!coarseA.ranges().sameAs(a.ranges())) {
      overlap.totals();
      overlap = null;
      if (candidates != null) {
        Blocks<RowBlock> found = candidates;
        candidates = Reblocking.rows(found, coarseA.ranges(), a.ranges()).keep().force();
        found.release();
      }
      coarseA.rows().release();
    }
    if (!coarseB.ranges().sameAs(b.ranges())) {
      coarseB.rows().release();
    }
    return new Unassessed(
        result.matching(),
        overlap,
        candidates,
        Convergence.residuals(result.convergence()),
        result.settings());
  }

  private static Graph coarse(Graph graph) {
    Ranges ranges = graph.coarseRanges();
    return ranges.sameAs(graph.ranges())
        ? graph
        : graph.with(ranges, graph.in(ranges).rows().keep());
  }
}
