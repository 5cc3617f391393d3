package org.eqsweep.internal.source;

import java.io.Serializable;

/** A trial's symbols, in this order: known to the receiver; unknown and not scored; scored. */
public record Frame(long train, long skip, long test, boolean tracking, boolean burst) implements Serializable {
    public long firstScored() {
        return train + skip;
    }

    /** Whether the receiver is told the symbol with this number. */
    public boolean isKnown(long symbol) {
        return symbol < train;
    }

    public long length() {
        return train + skip + test;
    }
}
