package org.eqsweep.internal.equalizer.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.eqsweep.internal.tally.Curve;
import org.eqsweep.testing.Experiment;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference values from a separate numpy implementation of Choi et al., with their standard errors. */
class ChoiReferenceTest {
    @ParameterizedTest
    @CsvSource({
        "dfrne-rtrl, 0, 8, 6.87e-2, 6e-4",
        "rne-ekf, 0, 12, 1.22e-2, 2e-4",
        "rne-ukf, 0, 16, 4.1e-4, 3e-5",
        "dfrne-rtrl, 0.2, 16, 2.09e-3, 9e-5",
        "rne-ekf, 0.2, 8, 8.46e-2, 7e-4",
        "rne-ukf, 0.2, 12, 1.95e-2, 3e-4"
    })
    void frozenBerAgrees(String type, double square, double snr, double reference, double error) {
        Experiment.with("snr_db", snr, "test_symbols", 2000, "after_training", "freeze")
                .channel("drifting", "taps", Experiment.CHOI_TAPS, "gamma", 0.1, "square", square)
                .equalizer(type)
                .run(1000)
                .ber()
                .assertAgreesWith(reference, error);
    }

    @ParameterizedTest
    @CsvSource({"dfrne-rtrl, 0.5, 0.146, 0.008", "rne-ekf, 0.5, 0.101, 0.007", "rne-ukf, 1, 0.228, 0.009"})
    void trackingBerAgrees(String type, double hertz, double reference, double error) {
        Experiment.with("snr_db", 16)
                .channel("fading", "fading_hz", hertz)
                .equalizer(type)
                .run(400)
                .ber()
                .assertAgreesWith(reference, error);
    }

    @ParameterizedTest
    @CsvSource({"dfrne-rtrl, -11.8, -18.1", "rne-ekf, -17.7, -24.3", "rne-ukf, -16.8, -24.3"})
    void learningCurveAgrees(String type, double at100, double at500) {
        Curve curve = Experiment.with("snr_db", 16, "train_symbols", 500, "test_symbols", 0)
                .channel("drifting", "taps", Experiment.CHOI_TAPS, "gamma", 0.1)
                .equalizer(type)
                .run(200, 20)
                .tally()
                .curve();
        assertThat(meanDb(curve, 4, 5)).isCloseTo(at100, within(0.7));
        assertThat(meanDb(curve, 20, 25)).isCloseTo(at500, within(0.7));
    }

    private static double meanDb(Curve curve, int fromBin, int toBin) {
        return 10
                * Math.log10(IntStream.range(fromBin, toBin)
                                .mapToDouble(curve::squaredError)
                                .average()
                                .orElseThrow()
                        / 20
                        / 200);
    }
}
