package org.eqsweep.internal.prediction;

import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Type;

/** Declares a signal. Register it in {@code META-INF/services/org.eqsweep.internal.prediction.SignalType}. */
public interface SignalType extends Type {
    /**
     * Refuses a trial that the signal cannot supply, before anything runs.
     *
     * @param samples how many a trial reads
     * @throws SettingException with the cause and a remedy
     */
    default void check(Settings settings, long samples) {}

    /** Whether every trial gets the same samples, so that an interval covers only the initial weights and any added noise. */
    default boolean repeatsInEveryTrial() {
        return false;
    }

    /** The root mean square of the samples' modulus, above 0 and the same for every trial. The cell scales by it. */
    double rms(Settings settings);

    /** A rough cost of one sample, in nanoseconds of one core. */
    default double nanosPerSample(Settings settings) {
        return 20;
    }

    /** Makes the signal of one trial, with zero mean. All its randomness must come from {@code random}. */
    Signal create(Settings settings, RandomStream random);
}
