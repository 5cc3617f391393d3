package org.eqsweep.api;

import java.util.List;
import java.util.Map;
import java.util.Set;

/** Declares an equalizer. Register it in {@code META-INF/services/org.eqsweep.api.EqualizerType}. */
public interface EqualizerType extends Type {
    /** How an equalizer must be treated, where it differs from a trained filter. */
    enum Trait {
        /** Refused on a link with complex symbols or taps. */
        REAL_ONLY,
        /** Works without training, and is then scored under its best rotation and delay in each trial. */
        BLIND,
        /** Has no soft output, and so no mean squared error. */
        DECISIONS_ONLY,
        /** Takes every sample of an oversampled recording. The others get one sample a symbol. */
        FRACTIONALLY_SPACED,
        /** May read {@link Link#nominalTaps} and {@link Link#channel}. Reports mark it. */
        KNOWS_NOMINAL_CHANNEL,
        /** A bound: may read the same, and is shown the taps of the moment through {@link Equalizer#reveal}. */
        KNOWS_TRUE_CHANNEL
    }

    /** The {@code trainer} column, such as {@code lms}; {@code none} where nothing adapts. */
    String trainer();

    default Set<Trait> traits() {
        return Set.of();
    }

    /**
     * Refuses settings that cannot work on this link, before anything runs.
     *
     * @throws SettingException with the cause and a remedy
     */
    default void check(Settings settings, Link link) {}

    /**
     * The keys that {@code tune = true} searches, each with the values to try in ascending order. Neighbouring values should give similar
     * results. Values that {@link #check} refuses are passed over.
     *
     * @param defaults the settings with the earlier keys at the values being tried, and the rest at their defaults
     */
    default Map<String, List<?>> tuningValues(Settings defaults, Link link) {
        return Map.of();
    }

    /** A rough cost of one symbol, in nanoseconds of one core. It steers packing and {@code plan}, never a result. */
    default double nanosPerSymbol(Settings settings, Link link, boolean adapting) {
        return adapting ? 100 : 50;
    }

    /** Makes the equalizer of one trial. All its randomness must come from {@code random}. */
    Equalizer create(Settings settings, Link link, RandomStream random);
}
