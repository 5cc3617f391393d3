package org.eqsweep.internal.prediction.predictor;

import org.eqsweep.api.Key;
import org.eqsweep.api.Range;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;
import org.eqsweep.internal.network.Topology;

/** The keys that the predictors share, and what follows from them. */
final class PredictorKeys {
    /** A block keeps one trial of each of its cells alive. */
    private static final int MAX_MEGABYTES = 12;

    static final Key<Integer> NEURONS = Topology.NEURONS.orElse(3);
    static final Key<Integer> TAPS =
            Key.integer("taps", 1, 256, "Past samples in the input").orElse(5);
    static final Key<Double> P0 = EqualizerKeys.P0.orElse(0.1);
    static final Key<Double> Q = EqualizerKeys.Q.orElse(1e-7);
    static final Key<Double> R =
            Key.number("r", Range.POSITIVE, "Measurement noise variance").orElse(0.01);

    private PredictorKeys() {}

    /** The network of eq. 4.1, which sees no conjugates. */
    static Topology topology(Settings settings) {
        return topology(settings, false, false);
    }

    static Topology topology(Settings settings, boolean conjugateInputs, boolean conjugateFeedback) {
        return new Topology(
                settings.get(NEURONS), settings.get(TAPS), conjugateInputs, /* bias= */ true, conjugateFeedback);
    }

    static void checkMemory(Topology topology, double covarianceNumbers) {
        topology.checkMemory(covarianceNumbers, MAX_MEGABYTES, TAPS);
    }
}
