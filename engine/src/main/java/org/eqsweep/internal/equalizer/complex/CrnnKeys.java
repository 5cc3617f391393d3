package org.eqsweep.internal.equalizer.complex;

import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Range;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;
import org.eqsweep.internal.network.Topology;

/** The keys of the network's structure, and what follows from them. */
final class CrnnKeys {
    /** A block keeps a batch of trials of each of its cells alive. */
    private static final int MAX_MEGABYTES = 3;

    private static final Key<Integer> NEURONS = Topology.NEURONS.orElse(1);
    private static final Key<Integer> FORWARD = EqualizerKeys.FORWARD.orElse(15);

    static final Key<Integer> DELAY = EqualizerKeys.DELAY.orElse(6);
    static final Key<Double> INIT = EqualizerKeys.INIT.orElse(0.01);
    static final Key<Double> INPUT_GAIN = Key.number(
                    "input_gain", Range.POSITIVE, "Scales the samples; √2 gives them the paper's symbol energy of 2")
            .orElse(Math.sqrt(2));
    static final Key<Double> TARGET = Key.number(
                    "target",
                    Range.between(0, 1).withoutLow(),
                    "The output wanted for the outermost level on each axis; tanh never reaches 1")
            .orElse(0.7);

    private CrnnKeys() {}

    /** The network's keys, and then a trainer's. */
    static List<Key<?>> networkAnd(Key<?>... trainer) {
        return Stream.concat(Stream.<Key<?>>of(NEURONS, FORWARD, DELAY, INIT, INPUT_GAIN, TARGET), Stream.of(trainer))
                .toList();
    }

    /** The input ξ of eq. 8: the outputs and the samples alone. */
    static Topology topology(Settings settings) {
        return new Topology(
                settings.get(NEURONS),
                settings.get(FORWARD),
                /* conjugateInputs= */ false,
                /* bias= */ false,
                /* conjugateFeedback= */ false);
    }

    static void check(Settings settings, Link link, double covarianceNumbers) {
        EqualizerKeys.checkDelay(settings, link);
        topology(settings).checkMemory(covarianceNumbers, MAX_MEGABYTES, FORWARD);
    }
}
