package org.eqsweep.internal.equalizer.trellis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.SettingException;
import org.eqsweep.internal.equalizer.TapEstimator;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class PerSurvivorTest {
    private static Experiment drifting(double square, Object... top) {
        return Experiment.with(top).channel("drifting", "taps", Experiment.CHOI_TAPS, "gamma", 0.1, "square", square);
    }

    private static double ber(Experiment experiment, int trials, String type, Object... keys) {
        return experiment.equalizer(type, keys).run(trials).ber().mean();
    }

    /** Reference values in percent, from a separate numpy implementation with the frame of Coelho and Biondi. */
    @ParameterizedTest
    @CsvSource({"0, 10, 6.46, 0.43", "40, 10, 12.78, 0.72", "40, 20, 0.52, 0.17", "100, 20, 13.27, 0.86"})
    void lmsAgreesWithTheReferenceOnJakesBursts(double hertz, double snr, double percent, double error) {
        Experiment.with("modulation", "qpsk", "snr_db", snr, "burst", true, "train_symbols", 40, "test_symbols", 200)
                .channel("jakes", "fading_hz", hertz)
                .equalizer("psp-lms")
                .run(600)
                .ser()
                .assertAgreesWith(percent / 100, error / 100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bpsk", "qpsk"})
    void kalmanLocksBlindOnASingleTap(String modulation) {
        Experiment experiment = Experiment.with(
                        "modulation", modulation, "snr_db", 20, "train_symbols", 0, "skip_symbols", 20)
                .channel("static", "taps", List.of(1.0));
        assertThat(ber(experiment, 50, "psp-kalman")).isZero();
    }

    @Test
    void anLmsStepThatIsTooLargeIsCountedAsDiverged() {
        Outcome outcome =
                drifting(0, "snr_db", 12).equalizer("psp-lms", "rate", 5).run(4);
        assertThat(outcome.trials()).hasSize(4).allMatch(TrialResult::diverged);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2})
    void kalmanStaysWithinHalfAgainOfTheBoundOnDriftingTaps(double square) {
        Experiment experiment = drifting(square, "snr_db", 12);
        assertThat(ber(experiment, 600, "psp-kalman") / ber(experiment, 600, "mlse"))
                .isBetween(1.0, 1.5);
    }

    @Test
    void kalmanFollowsFadingTaps() {
        Experiment experiment = Experiment.with("snr_db", 16).channel("fading", "fading_hz", 1);
        assertThat(ber(experiment, 600, "psp-kalman")).isLessThan(0.04);
    }

    @Test
    void onlyTheSecondOrderUndoesASquareLaw() {
        Experiment experiment = Experiment.with("modulation", "pam4", "snr_db", 40, "test_symbols", 300)
                .channel("static", "taps", Experiment.CHOI_TAPS, "square", 0.15);
        assertThat(ber(experiment, 8, "psp-kalman", "order", 1)).isGreaterThan(0.02);
        assertThat(ber(experiment, 8, "psp-kalman", "order", 2)).isZero();
        assertThat(ber(experiment, 8, "psp-kalman")).isZero();
    }

    @Test
    void slopesFollowFastFadingFarBetter() {
        Experiment experiment = Experiment.with("modulation", "qpsk", "snr_db", 30, "test_symbols", 300)
                .channel("jakes", "fading_hz", 300);
        assertThat(ber(experiment, 24, "psp-kalman", "slopes", true)).isLessThan(1e-3);
        assertThat(ber(experiment, 24, "psp-kalman", "slopes", false)).isGreaterThan(1e-2);
    }

    @Test
    void kalmanKeepsLockWhereDriftIsFarAboveTheNoise() {
        Experiment experiment =
                Experiment.with("snr_db", 60).channel("drifting", "taps", Experiment.CHOI_TAPS, "gamma", 0.4);
        assertThat(ber(experiment, 40, "psp-kalman")).isLessThan(2e-3);
    }

    @Test
    void kalmanDecidesAlikeAtAnySignalLevel() {
        List<List<Long>> errors = DoubleStream.of(1, 0x1p-40)
                .mapToObj(gain -> Experiment.with("snr_db", 8)
                        .channel("static", "taps", List.of(0.4 * gain, 0.8 * gain, -0.3 * gain))
                        .equalizer("psp-kalman")
                        .run(16))
                .map(outcome ->
                        outcome.trials().stream().map(TrialResult::bitErrors).toList())
                .toList();
        assertThat(errors.get(0)).anyMatch(count -> count > 0).isEqualTo(errors.get(1));
    }

    @Test
    void kalmanFindsTheChannelWithoutTraining() {
        Experiment experiment = drifting(0, "snr_db", 14, "train_symbols", 0, "skip_symbols", 200);
        assertThat(ber(experiment, 24, "psp-kalman")).isLessThan(2e-3);
    }

    static Stream<Object[]> everyKindOfLink() {
        return Arrays.stream(Modulation.values())
                .flatMap(modulation -> Stream.of("psp-lms", "psp-kalman")
                        .flatMap(type -> Stream.of(
                                new Object[] {type, modulation, List.of("0.3-0.9j"), true, "track", 0},
                                new Object[] {type, modulation, List.of("0.3", "-0.9"), true, "freeze", 1},
                                new Object[] {type, modulation, List.of("0.5j", "0.7-0.2j"), false, "track", 40})));
    }

    @ParameterizedTest
    @MethodSource("everyKindOfLink")
    void noErrorIsMadeWithoutNoise(
            String type, Modulation modulation, List<String> taps, boolean burst, String after, int depth) {
        Outcome outcome = Experiment.with(
                        "modulation",
                        modulation.toString(),
                        "snr_db",
                        300,
                        "burst",
                        burst,
                        "after_training",
                        after,
                        "test_symbols",
                        100)
                .channel("static", "taps", taps)
                .equalizer(type, "depth", depth)
                .run(2);
        assertThat(outcome.trials()).allMatch(trial -> trial.bitErrors() == 0 && !trial.diverged());
    }

    @Test
    void kalmanStaysNearTheBoundWhenMemoryLimitsItsSurvivors() {
        Experiment experiment = Experiment.with("snr_db", 7).channel("static", "taps", "proakis-a");
        assertThat(ber(experiment, 6, "psp-kalman")).isLessThan(2 * ber(experiment, 6, "mlse"));
    }

    @ParameterizedTest
    @CsvSource({"psp-lms, track, 0.9", "psp-lms, freeze, 0.7", "psp-kalman, track, 0.9", "psp-kalman, freeze, 0.7"})
    void tapsFollowAChangeAfterTheTrainingUnlessFrozen(String type, String after, double expected) {
        Equalizer equalizer = Experiment.with("snr_db", 30, "burst", true, "after_training", after)
                .channel("static", "taps", List.of("1", "1j"))
                .equalizer(type)
                .create(0);
        Random random = new Random(1);
        double earlier = 0;
        for (int time = 0; time < 600; time++) {
            int symbol = random.nextInt(2);
            if (time < 100) {
                equalizer.announce(symbol);
            }
            equalizer.push((time < 100 ? 0.7 : 0.9) * Modulation.BPSK.re(symbol), -0.4 * earlier);
            earlier = Modulation.BPSK.re(symbol);
        }
        double[] re = new double[2];
        double[] im = new double[2];
        ((TapEstimator) equalizer).copyTaps(0, re, im);
        assertThat(re).containsExactly(new double[] {expected, 0}, within(0.005));
        assertThat(im).containsExactly(new double[] {0, -0.4}, within(0.005));
    }

    @Test
    void aSecondOrderTooLargeForMemoryIsRefused() {
        Experiment experiment = Experiment.with("snr_db", 10)
                .channel("static", "taps", Collections.nCopies(13, "0.1j"))
                .equalizer("psp-kalman", "order", 2);
        assertThatThrownBy(experiment::cell)
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("order = 1");
    }
}
