package org.eqsweep.internal.link;

import org.eqsweep.api.Modulation;

/** Compares a batch's outputs with the scored symbols. */
interface Scorer {
    /** The longest delay from a symbol to its decision that it looks at. */
    int reach();

    void score(Chunk chunk, Reception reception);

    Score result(int lane);

    /** A trial's totals, and the alignment under which they hold. */
    record Score(long bitErrors, long symbolErrors, double squaredError, Alignment alignment) {}

    /** The output after sample k, once rotated, stands for symbol k - lag. */
    record Alignment(int lag, Rotation rotation) {
        static Alignment unrotated(int lag, Modulation modulation) {
            return new Alignment(lag, new Rotation(modulation, 1, 0));
        }
    }
}
