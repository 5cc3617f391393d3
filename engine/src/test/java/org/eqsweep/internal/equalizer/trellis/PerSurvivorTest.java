package org.eqsweep.internal.equalizer.trellis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.equalizer.SingleLaneEqualizer;
import org.eqsweep.internal.equalizer.TapEstimator;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PerSurvivorTest {
    private static Experiment drifting(double square, Object... top) {
        return Experiment.with(top).channel("drifting", "taps", Experiment.CHOI_TAPS, "gamma", 0.1, "square", square);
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

    @Test
    void anLmsStepThatIsTooLargeIsCountedAsDiverged() {
        Outcome outcome =
                drifting(0, "snr_db", 12).equalizer("psp-lms", "rate", 5).run(4);
        assertThat(outcome.trials()).hasSize(4).allMatch(TrialResult::diverged);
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
        TapEstimator estimator = equalizer instanceof SingleLaneEqualizer single
                ? single.inLane().tapEstimator(0).orElseThrow()
                : (TapEstimator) equalizer;
        estimator.copyTaps(0, re, im);
        assertThat(re).containsExactly(new double[] {expected, 0}, within(0.005));
        assertThat(im).containsExactly(new double[] {0, -0.4}, within(0.005));
    }
}
