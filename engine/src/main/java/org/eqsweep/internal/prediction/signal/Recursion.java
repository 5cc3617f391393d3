package org.eqsweep.internal.prediction.signal;

import org.eqsweep.internal.prediction.Signal;

/** A signal that follows from its own past and white noise. It starts from rest, and that transient is dropped. */
abstract class Recursion implements Signal {
    /** Of each part of circular noise with unit variance. */
    static final double NOISE_DEVIATION = Math.sqrt(0.5);

    private static final int TRANSIENT = 500;

    /** The newest sample. */
    double re;

    double im;

    private boolean settled;

    /** Moves on by one sample. */
    abstract void advance();

    @Override
    public final void read(double[] samplesRe, double[] samplesIm, int count) {
        if (!settled) {
            for (int t = 0; t < TRANSIENT; t++) {
                advance();
            }
            settled = true;
        }
        for (int t = 0; t < count; t++) {
            advance();
            samplesRe[t] = re;
            samplesIm[t] = im;
        }
    }
}
