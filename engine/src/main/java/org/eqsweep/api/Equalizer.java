package org.eqsweep.api;

/**
 * The receiver of one trial. Symbols are indices into the link's {@link Modulation}.
 *
 * <p>For each received sample the caller calls {@link #push}. Once {@link #delay} earlier symbol periods have gone in,
 * each push is followed by {@link #decide}, then {@link #adapt} unless adaptation is frozen, then {@link #feedBack}.
 * The last two are given the sent symbol during training and the equalizer's own decision after it.
 *
 * <p>The same seed must give the same bits on every machine: use {@link StrictMath} rather than {@link Math} for
 * anything beyond arithmetic, {@code sqrt} and {@code fma}.
 */
public interface Equalizer {
    /** The decision after sample k is on symbol k - delay. */
    int delay();

    /** Takes the next received sample. */
    void push(double re, double im);

    /** Computes the output and decides. Returns a valid symbol even when the state is no longer finite. */
    int decide();

    /** The real part of the soft output behind the last decision. */
    default double outputRe() {
        return Double.NaN;
    }

    /** The imaginary part of the soft output behind the last decision. */
    default double outputIm() {
        return 0;
    }

    /**
     * Gives log P(0) / P(1) for each bit of the symbol just decided, the highest bit first, and returns true. It is asked after
     * {@link #decide}, in sweeps with soft outputs. If it returns false, the ratios are estimated from the output, or else the decisions
     * are scored as hard ones.
     */
    default boolean logLikelihoodRatios(double[] ratios) {
        return false;
    }

    /** Learns from the difference between the last output and {@code symbol}. */
    default void adapt(int symbol) {}

    /** Remembers {@code symbol} as the one just decided on. */
    default void feedBack(int symbol) {}

    /**
     * Gives the training symbol that is sent with the next sample. It is for sequence detectors, which learn long
     * before they decide. A push with no announcement before it lies after the training.
     */
    default void announce(int symbol) {}

    /** Shows a bound the taps that produce the next sample. The arrays are reused. */
    default void reveal(double[] tapsRe, double[] tapsIm) {}

    /** False once the state has overflowed. Asked at the end of the trial, for {@code diverged_trials}. */
    boolean isFinite();
}
