package org.eqsweep.internal.prediction.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.prediction.PredictionKeys;
import org.eqsweep.internal.prediction.SignalType;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;
import org.eqsweep.testing.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SignalsTest {
    private static final int LENGTH = 10_000;

    private final double[] re = new double[LENGTH];
    private final double[] im = new double[LENGTH];

    @ParameterizedTest
    @ValueSource(strings = {"ar4", "nonlinear", "improper"})
    void powerIsAsDeclared(String name) {
        SignalType type = PredictionKeys.SIGNALS.get(name);
        Settings settings = Settings.resolve(name, type.keys(), Map.of(), null);
        double[] powers = new double[200];
        for (int trial = 0; trial < powers.length; trial++) {
            type.create(settings, new SeededStream(1, trial, Purpose.SYMBOLS)).read(re, im, LENGTH);
            powers[trial] = squares().average().orElseThrow();
        }
        Estimate.of(powers).assertAgreesWith(type.rms(settings) * type.rms(settings), 0);
    }

    @Test
    void ar4HasItsYuleWalkerVariance() {
        assertThat(Ar4Signal.RMS * Ar4Signal.RMS).isCloseTo(6.749, within(5e-4));
    }

    @Test
    void anOverdrivenPlantRestartsInsteadOfEscaping() {
        new NonlinearSignal.Plant(Ar4Signal.process(new SeededStream(1, 0, Purpose.SYMBOLS)), 0.2 / Ar4Signal.RMS)
                .read(re, im, LENGTH);
        assertThat(squares()).contains(0.0).allMatch(square -> square < 1);
    }

    private DoubleStream squares() {
        return IntStream.range(0, LENGTH).mapToDouble(k -> re[k] * re[k] + im[k] * im[k]);
    }
}
