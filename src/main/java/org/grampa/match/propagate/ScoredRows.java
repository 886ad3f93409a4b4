package org.grampa.match.propagate;

import org.grampa.graph.RowBlock;
import org.grampa.graph.SmallGraph;
import org.jspecify.annotations.Nullable;

/**
 * A block of A, ready for scoring.
 *
 * @param kinds the kind of each entry; empty when all edges are alike
 * @param prior the same rows of the prior, as log-likelihood ratios
 */
record ScoredRows(SmallGraph graph, RowBlock rows, byte[] kinds, @Nullable RowBlock prior) {}
