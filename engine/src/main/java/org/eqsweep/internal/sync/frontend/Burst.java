package org.eqsweep.internal.sync.frontend;

import java.io.Serializable;

/**
 * Where a signal starts in a capture, and about how far it is off the nominal carrier.
 *
 * @param start in symbols of the nominal rate, a little before the first symbol
 * @param offset in cycles a symbol
 * @param clock the range in which the clock's error lies
 * @param symbols how long the signal is known to last
 */
public record Burst(long start, double offset, Band clock, long symbols) implements Serializable {
    /** The symbols that are kept before the first. */
    static final int MARGIN = 12;
}
