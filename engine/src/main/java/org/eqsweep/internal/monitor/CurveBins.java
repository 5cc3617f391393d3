package org.eqsweep.internal.monitor;

import org.eqsweep.internal.tally.Curve;

/** A learning curve, with how a trial of {@code symbols} falls into its bins. The last bin may be short. */
public record CurveBins(Curve curve, long binLength, long symbols) {
    int of(long symbol) {
        return (int) (symbol / binLength);
    }

    boolean endsAt(long symbol) {
        return (symbol + 1) % binLength == 0 || symbol + 1 == symbols;
    }
}
