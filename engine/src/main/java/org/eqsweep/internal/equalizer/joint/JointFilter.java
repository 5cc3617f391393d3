package org.eqsweep.internal.equalizer.joint;

/** A filter on a {@link StateModel}. Between samples it holds its prediction for the next one. */
interface JointFilter {
    /** Takes y(j), and moves from the estimate of the state at j to that at j + 1. */
    void step(double re, double im);

    /** The estimate of s(j - delay) after y(j). */
    double symbolRe();

    double symbolIm();

    double stateRe(int state);

    double stateIm(int state);

    /** Stops learning the taps. Their offsets go on decaying as the model says. */
    void freezeTaps();
}
