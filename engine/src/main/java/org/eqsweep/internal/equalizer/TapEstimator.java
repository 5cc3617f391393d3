package org.eqsweep.internal.equalizer;

/** An equalizer that estimates the channel. Learning curves then carry its tap error, and replays its best estimate. */
public interface TapEstimator {
    /** How many estimates it holds: one for each filter of a bank. */
    default int estimates() {
        return 1;
    }

    /** An estimate's probability. They sum to 1. */
    default double probability(int estimate) {
        return 1;
    }

    /** Copies out what an estimate expects the taps of the next sample to be, as far as the arrays reach. */
    void copyTaps(int estimate, double[] re, double[] im);

    /** How many of the channel's taps it has to learn. The squared error is averaged over that many. */
    default int unknownTaps(int channelLength) {
        return channelLength;
    }
}
