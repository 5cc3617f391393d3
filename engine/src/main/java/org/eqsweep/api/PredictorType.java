package org.eqsweep.api;

/** Declares a predictor. Register it in {@code META-INF/services/org.eqsweep.api.PredictorType}. */
public interface PredictorType extends Type {
    /** The {@code trainer} column, such as {@code ekf}; {@code none} where nothing adapts. */
    String trainer();

    /**
     * Refuses settings that cannot work together, before anything runs.
     *
     * @throws SettingException with the cause and a remedy
     */
    default void check(Settings settings) {}

    /** A rough cost of one sample, in nanoseconds of one core. It steers packing and {@code plan}, never a result. */
    default double nanosPerSample(Settings settings) {
        return 100;
    }

    /** Makes the predictor of one trial. All its randomness must come from {@code random}. */
    Predictor create(Settings settings, RandomStream random);
}
