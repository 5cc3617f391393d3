package org.eqsweep.internal.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.eqsweep.internal.lanes.Lanes.SPECIES;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** Compares outputs with symbols of ±1. */
public final class Signs {
    private Signs() {}

    /** Over rows {@code stride} apart, adds the wrong signs to one row of totals and the squared errors to another. */
    public static void compare(
            double[] outputs,
            int outputsAt,
            double[] sent,
            int sentAt,
            int rows,
            int stride,
            double[] wrong,
            double[] squares,
            int totalsAt) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector agreement = zero;
        DoubleVector sum = zero;
        for (int i = 0; i < rows; i++) {
            DoubleVector output = fromArray(SPECIES, outputs, outputsAt + i * stride);
            DoubleVector symbol = fromArray(SPECIES, sent, sentAt + i * stride);
            DoubleVector error = output.sub(symbol);
            sum = sum.add(error.mul(error));
            agreement = agreement.add(zero.sub(symbol).blend(symbol, output.compare(VectorOperators.GE, zero)));
        }
        DoubleVector errors = broadcast(SPECIES, rows).sub(agreement).mul(broadcast(SPECIES, 0.5));
        fromArray(SPECIES, wrong, totalsAt).add(errors).intoArray(wrong, totalsAt);
        fromArray(SPECIES, squares, totalsAt).add(sum).intoArray(squares, totalsAt);
    }
}
