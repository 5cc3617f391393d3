package org.eqsweep.internal.equalizer.transversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.eqsweep.api.Equalizer;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.HandFedReceiver;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CmaTest {
    /** The strongest tap is the first, so the lag is not the default delay, and it turns the carrier by 127°. */
    private static final List<Object> TAPS = List.of("-0.57+0.76j", "0.2+0.1j", "-0.1j");

    @ParameterizedTest
    @CsvSource({"bpsk, 0", "bpsk, 100", "qpsk, 0", "qpsk, 100", "8psk, 0", "8psk, 100", "qam16, 0", "qam16, 100"})
    void lagAndPhaseAreFoundWithOrWithoutTraining(String modulation, int train) {
        Outcome outcome = Experiment.with(
                        "modulation", modulation, "snr_db", 30, "train_symbols", train, "skip_symbols", 3000)
                .channel("static", "taps", TAPS)
                .equalizer("le-cma")
                .run(40);
        assertThat(outcome.ber().mean()).isLessThan(1e-3);
    }

    @Test
    void trainingFindsTheSignOnARealLink() {
        Outcome outcome = Experiment.with("modulation", "pam4", "snr_db", 30, "skip_symbols", 3000)
                .channel("static", "taps", List.of(0.2, 0.3, -0.9))
                .equalizer("le-cma")
                .run(40);
        assertThat(outcome.tally().bitErrors()).isZero();
    }

    @Test
    void withoutTheCarrierLoopThePhaseStays() {
        Outcome outcome = Experiment.with("modulation", "qpsk", "snr_db", 30, "train_symbols", 0, "skip_symbols", 3000)
                .channel("static", "taps", TAPS)
                .equalizer("le-cma", "phase_rate", 0)
                .run(8);
        double offset = Math.atan2(0.76, -0.57) - Math.PI / 2;
        assertThat(outcome.mseDb()).isCloseTo(10 * Math.log10(2 - 2 * Math.cos(offset)), within(0.5));
    }

    @Test
    void aBlindSearchThatWouldExhaustMemoryIsRefused() {
        Experiment experiment = Experiment.with("modulation", "qam64", "snr_db", 30, "train_symbols", 0)
                .equalizer("le-cma", "forward", 1000);
        assertThatThrownBy(experiment::cell).hasMessageContaining("1001 lags");
    }

    /** R is 1.32 for 16-QAM. */
    @Test
    void oneUpdateFollowsGodard() {
        Equalizer cma = Experiment.with("modulation", "qam16", "snr_db", 20, "train_symbols", 0)
                .equalizer("le-cma", "forward", 3, "delay", 1, "rate", 0.1)
                .create(0);
        cma.push(0.6, 0.8);
        cma.push(2, -1);
        cma.adapt(cma.decide());
        Map<String, Double> weights = HandFedReceiver.inspect(cma);
        // 0.1 · (1.32 - 1) · (0.6 + 0.8j) · x*
        assertThat(weights.get("forward_0_re")).isCloseTo(0.032 * 0.4, within(1e-12));
        assertThat(weights.get("forward_0_im")).isCloseTo(0.032 * 2.2, within(1e-12));
        assertThat(weights.get("forward_1_re")).isCloseTo(1.032, within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(ints = {6, 7, 8, 15})
    void atTwoSamplesASymbolACleanPathGivesNoErrorsWhateverTheSize(int forward) {
        for (int train : List.of(0, 500)) {
            Outcome outcome = Experiment.with(
                            "modulation", "qpsk", "snr_db", 25, "train_symbols", train, "skip_symbols", 1000)
                    .channel("multipath", "delays_us", 0, "gains", 1, "samples_per_symbol", 2)
                    .equalizer("le-cma", "forward", forward)
                    .run(16);
            assertThat(outcome.tally().bitErrors()).isZero();
        }
    }
}
