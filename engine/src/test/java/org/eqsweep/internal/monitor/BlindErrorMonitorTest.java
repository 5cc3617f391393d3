package org.eqsweep.internal.monitor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.internal.tally.Curve;
import org.eqsweep.internal.tally.Tally;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** CMA with no step and no carrier loop is a plain delay of 5 symbols, so the channel sets the rotation and the lag. */
class BlindErrorMonitorTest {
    @ParameterizedTest
    @CsvSource({
        "bpsk, -1, 0, -1, 0",
        "pam4, -1, 2, -1, 0",
        "qpsk, 1j, 0, 0, -1",
        "qam16, -1j, 2, 0, 1",
        "qam64, -1, 1, -1, 0",
        "8psk, 0.70710678+0.70710678j, 2, 0.70710678, -0.70710678"
    })
    void aKnownRotationAndLagAreFound(String modulation, String gain, int tap, double cos, double sin) {
        List<Object> taps = new ArrayList<>(List.of(0, 0, 0));
        taps.set(tap, gain);
        LinkCell cell = Experiment.with(
                        "modulation", modulation, "snr_db", 40, "train_symbols", 0, "test_symbols", 5000)
                .channel("static", "taps", taps)
                .equalizer("le-cma", "rate", 0, "phase_rate", 0)
                .cell();
        List<Map<String, Object>> rows = new ArrayList<>();
        assertThat(cell.replay(0, rows::add).symbolErrors()).isZero();
        Map<String, Object> row = rows.get(100);
        Map<String, Object> later = rows.get(100 + tap);
        double re = (Double) later.get("received_re");
        double im = (Double) later.get("received_im");
        assertThat((Double) row.get("output_re")).isCloseTo(cos * re - sin * im, within(1e-7));
        assertThat((Double) row.get("output_im")).isCloseTo(sin * re + cos * im, within(1e-7));
    }

    @Test
    void blindScoreOfARotatedLinkIsTheClosedForm() {
        Outcome outcome = Experiment.with("modulation", "qpsk", "ebn0_db", 4, "train_symbols", 0, "test_symbols", 5000)
                .channel("static", "taps", List.of(0, 0, "1j"))
                .equalizer("le-cma", "rate", 0, "phase_rate", 0)
                .run(40);
        outcome.ber().assertAgreesWith(1.2501e-2, 0); // Q(√(2 Eb/N0))
        assertThat(outcome.mseDb()).isCloseTo(-4 - 10 * Math.log10(2), within(0.05));
    }

    @Test
    void learningCurveSumsToTheTally() {
        Tally tally = Experiment.with("modulation", "qam16", "snr_db", 18, "train_symbols", 0, "test_symbols", 1010)
                .channel("static", "taps", List.of("-0.5+0.8j", "0.2+0.1j", "-0.1j"))
                .equalizer("le-cma")
                .run(11, 100)
                .tally();
        Curve curve = tally.curve();
        assertThat(tally.bitErrors()).isPositive();
        assertThat(IntStream.range(0, curve.bins()).mapToLong(curve::bitErrors).sum())
                .isEqualTo(tally.bitErrors());
        assertThat(IntStream.range(0, curve.bins())
                                .mapToDouble(curve::squaredError)
                                .sum()
                        / 11
                        / 1010)
                .isCloseTo(tally.meanSquaredError(), within(1e-9));
    }
}
