package org.eqsweep.internal.monitor;

import org.eqsweep.api.Modulation;

/** How outputs match sent symbols: the output after sample k, once rotated, stands for symbol k - lag. */
public record Alignment(int lag, Rotation rotation) {
    public static Alignment unrotated(int lag, Modulation modulation) {
        return new Alignment(lag, new Rotation(modulation, 1, 0));
    }
}
