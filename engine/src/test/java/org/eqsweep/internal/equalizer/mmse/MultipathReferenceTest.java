package org.eqsweep.internal.equalizer.mmse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Closed forms, and reference values from a separate numpy implementation with their standard errors. All are for QPSK. */
class MultipathReferenceTest {
    private static Experiment on(double snr, Object... channel) {
        return Experiment.with("modulation", "qpsk", "snr_db", snr).channel("multipath", channel);
    }

    @ParameterizedTest
    @CsvSource({
        "hf-moderate, 1, 0, 1.943e-2",
        "gsm-tu6, 1, 0, 2.799e-2",
        "gsm-tu6, 2, 0, 2.411e-2",
        "gsm-ra6, 1, 0, 3.501e-2",
        "itu-ped-b, 1, 0.5, 1.093e-2"
    })
    void matchedFilterBoundIsItsClosedForm(String profile, int samples, double offset, double ber) {
        on(10, "profile", profile, "samples_per_symbol", samples, "timing_offset", offset)
                .set("train_symbols", 0, "test_symbols", 100)
                .equalizer("mfb")
                .run(12_000)
                .ber()
                .assertAgreesWith(ber, 0);
    }

    @Test
    void matchedFilterBoundOnSymbolSpacedTapsIsThatOfOneTapWithTheirEnergy() {
        Experiment.with("ebn0_db", 4)
                .channel("static", "taps", List.of(30, -40, 20))
                .equalizer("mfb")
                .run(200)
                .ber()
                .assertAgreesWith(1.2501e-2, 0);
    }

    @ParameterizedTest
    @CsvSource({"1, 11, 0, 5, -11.00", "2, 22, 0, 5, -11.33", "1, 6, 3, 3, -12.98", "2, 12, 3, 3, -13.80"})
    void mmseFiltersHaveTheWienerError(int samples, int forward, int feedback, int delay, double decibels) {
        Experiment link = on(
                15,
                "delays_us",
                List.of(0, 500),
                "gains",
                List.of(2, "-1+1j"),
                "timing_offset",
                0.3,
                "samples_per_symbol",
                samples);
        link = feedback == 0
                ? link.equalizer("le-mmse", "forward", forward, "delay", delay)
                : link.equalizer(
                        "dfe-mmse", "forward", forward, "feedback", feedback, "delay", delay, "ideal_feedback", true);
        assertThat(link.run(200).mseDb()).isCloseTo(decibels, within(0.04));
    }

    @Test
    void aTimingOffsetGivesTheSlicerTheInterferenceOfThePulse() {
        on(12, "delays_us", 0, "gains", 1, "timing_offset", 0.25, "rolloff", 0.25)
                .equalizer("slicer", "delay", 0)
                .run(200)
                .ber()
                .assertAgreesWith(1.708e-2, 0);
    }

    @Test
    void carrierOffsetAndPhaseNoiseGiveTheSlicerTheirError() {
        on(20, "delays_us", 0, "gains", 1, "carrier_offset_hz", 0.1, "linewidth_hz", 0.05)
                .set("train_symbols", 0)
                .equalizer("slicer")
                .run(3000)
                .mean(TrialResult::meanSquaredError)
                .assertAgreesWith(Math.pow(10, -1.019), 0);
    }

    @ParameterizedTest
    @CsvSource({
        "dfe-mmse, hf-poor, 1, 1, 10, 3.61e-2, 6e-4",
        "dfe-rls, hf-quiet, 0.1, 1, 12, 2.81e-2, 5e-4",
        "dfe-rls, hf-poor, 5, 1, 25, 4.60e-2, 4e-4",
        "dfe-rls, hf-moderate, 0.5, 2, 12, 3.27e-2, 5e-4",
        "dfe-rls, gsm-tu6, 400, 1, 25, 4.54e-2, 3e-4"
    })
    void feedbackEqualizersWithPilotsAgree(
            String type, String profile, double hertz, int samples, double snr, double ber, double error) {
        Experiment link = on(snr, "profile", profile, "fading_hz", hertz, "samples_per_symbol", samples)
                .set("train_symbols", 200, "test_symbols", 400, "data_symbols", 20, "pilot_symbols", 20);
        link = type.equals("dfe-rls")
                ? link.equalizer(type, "forward", 10 * samples, "feedback", 6, "delay", 7, "forgetting", 0.97)
                : link.equalizer(type, "forward", 10, "feedback", 6, "delay", 7);
        link.run(1200).ber().assertAgreesWith(ber, error);
    }

    @ParameterizedTest
    @CsvSource({"bayes-kalman", "bayes-lms"})
    void theBanksTrackFastFadingByDefault(String type) {
        Experiment link = on(20, "profile", "gsm-ra6")
                .set("train_symbols", 96, "test_symbols", 640, "data_symbols", 32, "pilot_symbols", 16);
        assertThat(link.equalizer(type).run(32).ber().mean())
                .isLessThan(2 * link.equalizer("dfe-mmse").run(32).ber().mean());
    }

    /** Q(√3.98), which is QPSK on white noise at 6 dB. */
    @ParameterizedTest
    @CsvSource({"1, 1", "1, 2", "-1, 2", "1j, 2"})
    void fixedPathsThatOverlapArriveWithUnitEnergy(String second, int samples) {
        on(6, "delays_us", List.of(0, 20), "gains", List.of(1, second), "samples_per_symbol", samples)
                .equalizer("mfb")
                .run(200)
                .ber()
                .assertAgreesWith(2.301e-2, 0);
    }

    @Test
    void pathsThatCancelAreRefused() {
        assertThatThrownBy(() -> on(6, "delays_us", List.of(5, 5), "gains", List.of(1, -1))
                        .equalizer("mfb")
                        .cell())
                .hasMessageContaining("the paths cancel");
    }

    /** The oscillator turns signal and noise alike, so a receiver that knows it gains nothing and loses nothing. */
    @ParameterizedTest
    @CsvSource({"600, 0", "0, 200", "-600, 200"})
    void aKnownCarrierChangesNothingAtTwoSamplesASymbol(double offsetHz, double linewidthHz) {
        Object[] path = {"delays_us", 0, "gains", 1, "samples_per_symbol", 2, "carrier_offset_hz", 0, "linewidth_hz", 0
        };
        Outcome still = on(7, path).equalizer("le-mmse").run(100);
        path[7] = offsetHz;
        path[9] = linewidthHz;
        Outcome turning = on(7, path).equalizer("le-mmse").run(100);

        turning.ber().assertAgreesWith(1.259e-2, 0);
        assertThat(turning.mseDb()).isCloseTo(still.mseDb(), within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"0.3482, 0.8704, 0.3482", "1, 0.5, 0", "0.5, 1, 0"})
    void theFeedbackBoundMakesNoErrorWithNoNoiseAndNoTraining(double first, double second, double third) {
        Outcome outcome = Experiment.with("snr_db", "inf", "train_symbols", 0, "test_symbols", 20)
                .channel("static", "taps", List.of(first, second, third))
                .equalizer("dfe-mmse")
                .run(200);
        assertThat(outcome.tally().bitErrors()).isZero();
    }
}
