package org.eqsweep.internal.sync;

import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Key;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;

/** The keys that say how to take a capture as a link. */
public final class RecordingKeys {
    public static final Key<Integer> SAMPLES_PER_SYMBOL = Key.integer(
                    "samples_per_symbol", 1, 32, "Samples in a symbol period")
            .orElse(1);
    public static final Key<Integer> LENGTH = Key.integer(
                    "length", 1, 256, "N, the channel's memory to assume, in symbols")
            .orElse(3);

    private RecordingKeys() {}

    /** How many of a period's samples an equalizer takes. */
    public static int samplesTaken(EqualizerType type, int samplesPerSymbol) {
        return type.traits().contains(EqualizerType.Trait.FRACTIONALLY_SPACED) ? samplesPerSymbol : 1;
    }

    /** An equalizer's decision delay, where it has a key for it. */
    public static int delayOf(Settings settings) {
        return settings.asMap().get(EqualizerKeys.DELAY.name()) instanceof Integer delay ? delay : Integer.MAX_VALUE;
    }
}
