package org.eqsweep.internal.prediction;

/** The complex samples of one trial, in order. Its memory must not grow with their number. */
@FunctionalInterface
public interface Signal {
    /** Writes the next {@code count} samples to the start of the arrays. */
    void read(double[] re, double[] im, int count);
}
