package org.eqsweep.internal.sync;

import java.io.Serializable;

/** Complex samples that can be read from any position, on any machine. For known symbols, the real part is the index. */
public interface Samples extends Serializable {
    long count();

    /** Reads samples that all exist into the arrays, starting at {@code offset} there. */
    void read(long first, int count, double[] re, double[] im, int offset);
}
