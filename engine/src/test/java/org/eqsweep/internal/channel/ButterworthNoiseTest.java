package org.eqsweep.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.eqsweep.api.Channel;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;
import org.eqsweep.testing.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ButterworthNoiseTest {
    /** scipy.signal.butter(2, 0.1). */
    private static final double B0 = 0.020083365564211;

    private static final double A1 = -1.561018075800718;
    private static final double A2 = 0.641351538057563;

    @Test
    void impulseResponseIsTheButterworthFilters() {
        RandomStream impulse = new RandomStream() {
            private int calls;

            @Override
            public double gaussian() {
                return calls++ == 2 ? 1 : 0; // The first two draws are the state.
            }

            @Override
            public double uniform(double low, double high) {
                throw new AssertionError();
            }
        };
        double gain = ButterworthNoise.gain(0.1);
        ButterworthNoise noise =
                new ButterworthNoise(Taps.real(5), i -> gain, 0.1, LaneMath.SCALAR, () -> List.of(impulse));
        LaneArray sample = LaneMath.SCALAR.constant(0);
        double[] drive = {B0, 2 * B0, B0};
        double last = 0;
        double beforeLast = 0;
        double energy = 0;
        for (int k = 0; k < 200; k++) {
            double expected = (k < 3 ? drive[k] : 0) - A1 * last - A2 * beforeLast;
            noise.advance(sample);
            assertThat(sample.re(0, 0)).isCloseTo(5 + expected, within(1e-13));
            energy += expected * expected;
            beforeLast = last;
            last = expected;
        }
        assertThat(gain).isCloseTo(Math.sqrt(energy), within(1e-13));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 40, 1000})
    void fadingTapsHaveTheirPowerFromTheFirstSymbol(double hertz) {
        FadingChannel type = new FadingChannel();
        List<Double> powers = List.of(0.7, 0.3);
        Settings settings = Settings.resolve("", type.keys(), Map.of("fading_hz", hertz, "powers", powers), null);
        List<Integer> times = List.of(0, 1, 2, 20, 700);
        int trials = 4000;
        double[][][] squares = new double[times.size()][2][trials];
        double[] taps = new double[2];
        for (int trial = 0; trial < trials; trial++) {
            Channel channel = type.create(settings, new SeededStream(1, trial, Purpose.CHANNEL));
            for (int k = 0; k <= 700; k++) {
                channel.advance(taps, new double[2]);
                for (int tap = 0; tap < 2 && times.contains(k); tap++) {
                    squares[times.indexOf(k)][tap][trial] = taps[tap] * taps[tap];
                }
            }
        }
        for (double[][] atTime : squares) {
            Estimate.of(atTime[0]).assertAgreesWith(powers.get(0), 0);
            Estimate.of(atTime[1]).assertAgreesWith(powers.get(1), 0);
        }
    }
}
