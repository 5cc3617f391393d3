package org.eqsweep.api;

/**
 * Declares a simulated channel: a filter whose taps may move. Distortion ({@code square}, {@code cube}) and noise are
 * added for it. Register it in {@code META-INF/services/org.eqsweep.api.ChannelType}.
 */
public interface ChannelType extends Type {
    /**
     * The taps before any drift; for taps that fade about zero, their rms amplitudes. They set the channel's length, and
     * their energy is the signal power in {@code snr_db}.
     *
     * @throws SettingException if the settings cannot work together
     */
    Taps nominalTaps(Settings settings);

    /** Whether a tap can have an imaginary part. */
    default boolean isComplex(Settings settings) {
        return nominalTaps(settings).isComplex();
    }

    /** A rough cost of one {@link Channel#advance}, in nanoseconds of one core. */
    default double nanosPerSymbol(Settings settings) {
        return 4.0 * nominalTaps(settings).length();
    }

    /** Makes the channel of one trial. All its randomness must come from {@code random}. */
    Channel create(Settings settings, RandomStream random);
}
