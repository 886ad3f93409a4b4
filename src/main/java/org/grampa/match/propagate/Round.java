package org.grampa.match.propagate;

import org.grampa.match.model.RunSettings;
import org.grampa.match.model.Score;

/**
 * Everything that scoring reads in one round, besides the graphs.
 *
 * @param believed by side: the sum of the beliefs among that side's possible neighbours
 */
record Round(
    int number,
    RunSettings settings,
    Score score,
    Beliefs beliefs,
    ColumnTerms terms,
    float[] believed,
    Cutoff cutoff) {}
