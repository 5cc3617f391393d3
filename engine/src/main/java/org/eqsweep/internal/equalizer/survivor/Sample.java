package org.eqsweep.internal.equalizer.survivor;

/** A received sample, as the Kalman filters see it. Reused, so that no symbol allocates. */
final class Sample {
    long time = -1;
    double re;
    double im;

    void set(long time, double re, double im) {
        this.time = time;
        this.re = re;
        this.im = im;
    }
}
