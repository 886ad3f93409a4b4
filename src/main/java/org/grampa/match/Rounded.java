package org.grampa.match;

import java.util.function.Function;
import java.util.function.Supplier;
import org.grampa.engine.Blocks;
import org.grampa.graph.RowBlock;
import org.grampa.graph.pair.BlockMatching;
import org.grampa.match.assess.Rival;
import org.grampa.match.fit.Explanation;
import org.jspecify.annotations.Nullable;

/**
 * One matching with its probabilities, before the verdict has had its say.
 *
 * @param matching kept, with the probability of each pair. For a seed that is the enumerated one,
 *     or the fit's reliability, or else 1
 * @param chances the probability of every pair that has any
 * @param peers for each vertex of A, how many are interchangeable with it, where that would be all
 *     the doubt left between two copies of one graph
 * @param logBayesFactor where the pair was small enough to enumerate
 * @param heldOutAccuracy the share of the seeds that a fit found while hidden, or NaN
 * @param explanation takes apart the score of each of the final matches
 */
record Rounded(
    BlockMatching matching,
    Supplier<Blocks<RowBlock>> chances,
    @Nullable Blocks<int[]> peers,
    @Nullable Double logBayesFactor,
    double heldOutAccuracy,
    @Nullable Rival rival,
    Function<BlockMatching, Lessons> lessons,
    Function<BlockMatching, Explanation> explanation) {}
