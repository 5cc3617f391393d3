package org.eqsweep.api;

/** What a receiver is told about the link that it works on. Not for others to implement: it may gain methods. */
public interface Link {
    Modulation modulation();

    /** The channel's length N, in symbols. */
    int length();

    /** False if symbols, taps and noise are all real. */
    boolean isComplex();

    /** The variance σ² of one sample's noise, both parts together. */
    double noiseVariance();

    /** True if silence comes before the first symbol; false if the link is already running. */
    boolean isBurst();

    /** How many symbols at the start are known to the receiver. */
    long trainSymbols();

    /** Whether the receiver goes on adapting after the training. */
    boolean isTracking();

    /** How many samples are pushed for each symbol: 1, unless the equalizer is fractionally spaced. */
    int samplesPerSymbol();

    /**
     * The channel's {@linkplain ChannelType#nominalTaps nominal taps}.
     *
     * @throws IllegalStateException unless the equalizer's traits say that it knows the channel
     */
    Taps nominalTaps();

    /**
     * The channel's settings, with {@code square} and {@code cube}.
     *
     * @throws IllegalStateException unless the equalizer's traits say that it knows the channel
     */
    Settings channel();
}
