package org.grampa.match.part;

import java.io.Serializable;
import java.util.BitSet;
import org.grampa.graph.RowBlock;

/**
 * What is left to match in one block of A.
 *
 * @param believed for each row, a partner that is likelier than not, or NONE; one to one
 * @param closed the rows whose believed partner is final
 * @param typical a uniform sample of the rows, none of which is closed
 * @param candidates for the other rows, the columns that their part must hold
 */
public record Remainder(int[] believed, BitSet closed, BitSet typical, RowBlock candidates)
    implements Serializable {}
