package org.eqsweep.internal.equalizer;

import org.eqsweep.api.EqualizerType;

/** What a bound is shown of the channel in each period. The main taps always come first. */
public enum ChannelKnowledge {
    MAIN_TAPS,
    /** Also the whole response of each sample. */
    WHOLE_RESPONSE,
    /** Each symbol arrives as if it were sent alone and had passed a matched filter. A last row holds its amplitude. */
    MATCHED_FILTER;

    public static ChannelKnowledge of(EqualizerType type) {
        return type instanceof BuiltInType builtIn ? builtIn.knowledge() : MAIN_TAPS;
    }
}
