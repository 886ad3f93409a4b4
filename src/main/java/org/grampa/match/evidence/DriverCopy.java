package org.grampa.match.evidence;

import org.grampa.graph.Attribute;
import org.grampa.match.model.Hints;
import org.grampa.match.model.MatchProblem;
import org.jspecify.annotations.Nullable;

/**
 * A pair and its evidence on the driver, collected when first asked for. A small pair's score is
 * fitted there, on the driver's threads. A large pair comes there only to be explained.
 */
public final class DriverCopy {
  /** The heap that the work takes for each byte of input, and for each vertex. */
  private static final int BYTES_PER_BYTE = 5;

  private static final int BYTES_PER_VERTEX = 400;
  private static final int BYTES_PER_FEATURE = 800_000;
  private static final int BYTES_PER_TWO_FEATURES = 100;

  private final MatchProblem problem;
  private final Hints hints;
  private long bytes = -1;
  private @Nullable KnownPair pair;
  private @Nullable Features ofVertices;
  private @Nullable Features features;

  public DriverCopy(MatchProblem problem, Hints hints) {
    this.problem = problem;
    this.hints = hints;
  }

  public Hints hints() {
    return hints;
  }

  /** The heap that the driver needs. */
  public long bytes() {
    if (bytes < 0) {
      long values = 0;
      for (Attribute attribute : hints.attributes()) {
        values +=
            attribute
                .a()
                .concat(attribute.b())
                .map((i, rows) -> (long) rows.values().length)
                .collect()
                .stream()
                .reduce(0L, Long::sum);
      }
      // The examples hold every candidate's features, and Newton's method some square matrices.
      long width = 3L * hints.attributes().size();
      long fit = width * (BYTES_PER_FEATURE + BYTES_PER_TWO_FEATURES * width);
      long graphs = problem.bytes() * (hints.typesOfA() == null ? 1 : 3);
      bytes =
          fit
              + BYTES_PER_BYTE * (graphs + Long.BYTES * values)
              + (long) BYTES_PER_VERTEX * (problem.a().vertices() + problem.b().vertices());
    }
    return bytes;
  }

  public boolean fits() {
    return bytes() <= Runtime.getRuntime().maxMemory();
  }

  /** What to tell the user when the pair does not fit. */
  public String shortage() {
    return "The fit runs on the driver and needs about %d GB there; raise --driver-memory."
        .formatted(bytes() / (900L << 20) + 1);
  }

  public KnownPair pair() {
    if (pair == null) {
      pair = KnownPair.collect(problem.job().threads(), problem.a(), problem.b(), hints);
    }
    return pair;
  }

  /** The attributes and the prior. */
  public Features ofVertices() {
    if (ofVertices == null) {
      ofVertices = Features.ofVertices(problem.job().threads(), pair());
    }
    return ofVertices;
  }

  /** All the evidence. */
  public Features features() {
    if (features == null) {
      features = ofVertices().withEdges(problem.job().threads(), pair(), true);
    }
    return features;
  }
}
