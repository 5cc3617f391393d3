package org.eqsweep.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.eqsweep.api.Channel;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;
import org.eqsweep.testing.Estimate;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class JakesChannelTest {
    /** J0 from Abramowitz and Stegun, table 9.1. */
    @ParameterizedTest
    @CsvSource({"0, 1", "1, 0.7651977", "2.4, 0.0025077", "3.8, -0.4025564", "10, -0.2459358"})
    void autocorrelationIsJ0(double argument, double j0) {
        JakesChannel type = new JakesChannel();
        double radiansPerSymbol = 0.2;
        Settings settings =
                Settings.resolve("", type.keys(), Map.of("fading_hz", 24300 * radiansPerSymbol / 2 / Math.PI), null);
        int trials = 8000;
        double[] inPhase = new double[trials];
        double[] quadrature = new double[trials];
        double[] re = new double[3];
        double[] im = new double[3];
        for (int trial = 0; trial < trials; trial++) {
            Channel channel = type.create(settings, new SeededStream(1, trial, Purpose.CHANNEL));
            channel.advance(re, im);
            double firstRe = re[1];
            double firstIm = im[1];
            for (int lag = 0; lag < Math.round(argument / radiansPerSymbol); lag++) {
                channel.advance(re, im);
            }
            inPhase[trial] = re[1] * firstRe + im[1] * firstIm;
            quadrature[trial] = im[1] * firstRe - re[1] * firstIm;
        }
        Estimate.of(inPhase).assertAgreesWith(0.3 * j0, 0, 0.02);
        Estimate.of(quadrature).assertAgreesWith(0, 0, 0.02);
    }

    /** J0 at the peaks nearest to one, two and four Doppler periods. 32 waves that never change would be off by about 0.2. */
    @ParameterizedTest
    @CsvSource({"0, 1", "7, 0.3000793", "13.5, 0.2149892", "26, 0.1559993"})
    void oneLongTrialHasThePowerAndTheCorrelationOfTheEnsemble(double argument, double j0) {
        double radiansPerSymbol = 0.5;
        int lag = (int) (argument / radiansPerSymbol);
        JakesWaves waves =
                new JakesWaves(1, new JakesWaves.Turns(radiansPerSymbol), new SeededStream(1, 0, Purpose.CHANNEL));
        double[] re = new double[4_000_000];
        double[] im = new double[re.length];
        double sum = 0;
        for (int k = 0; k < re.length; k++) {
            waves.next(re, im, k);
            sum += k < lag ? 0 : re[k] * re[k - lag] + im[k] * im[k - lag];
        }
        assertThat(sum / (re.length - lag)).isCloseTo(j0, within(0.01));
    }
}
