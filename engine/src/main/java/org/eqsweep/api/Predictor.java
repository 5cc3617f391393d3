package org.eqsweep.api;

/**
 * The one-step predictor of one trial. For each sample the caller calls {@link #predict}, reads the output, and only then
 * shows the sample through {@link #observe}. The rule on {@link StrictMath} in {@link Equalizer} holds here too.
 */
public interface Predictor {
    /** Computes the output: a prediction of the next sample from those observed so far. */
    void predict();

    /** The real part of the last prediction. */
    double outputRe();

    /** The imaginary part of the last prediction. */
    double outputIm();

    /** Takes the sample that was just predicted, and learns from the error. */
    void observe(double re, double im);

    /** False once the state has overflowed. Asked at the end of the trial, for {@code diverged_trials}. */
    boolean isFinite();
}
