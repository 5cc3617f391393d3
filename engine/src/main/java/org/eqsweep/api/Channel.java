package org.eqsweep.api;

/** The taps of one trial, as they move. The rule on {@link StrictMath} in {@link Equalizer} holds here too. */
@FunctionalInterface
public interface Channel {
    /**
     * Sets the taps for the next symbol. The arrays hold the nominal taps at the first call, and after that what the
     * last call left in them.
     */
    void advance(double[] tapsRe, double[] tapsIm);
}
