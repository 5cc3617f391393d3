package org.eqsweep.internal.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.IntervalCoverage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ComparisonTest {
    private static Tally tally(int trials, IntUnaryOperator errors) {
        Tally tally = new Tally(0);
        IntStream.range(0, trials)
                .forEach(trial -> tally.add(new TrialResult(
                        trial, errors.applyAsInt(trial), errors.applyAsInt(trial), 0, 0, false, false)));
        return tally;
    }

    private static Comparison compare(Tally first, Tally second, long bits) {
        ErrorScale scale = new ErrorScale(bits, 4, 4, false);
        return Comparison.of(new Comparison.Side(first, scale), new Comparison.Side(second, scale));
    }

    @ParameterizedTest
    @CsvSource({"100, 5, unresolved", "5, 5, unresolved", "6, 6, worse", "100, 20, worse"})
    void aVerdictNeedsSixTrialsThatDiffer(int trials, int differing, String verdict) {
        assertThat(compare(tally(trials, trial -> trial < differing ? 400 : 0), tally(trials, trial -> 0), 1000)
                        .verdict())
                .isEqualTo(verdict);
    }

    @Test
    void aDifferenceStaysWithinOne() {
        Interval interval = compare(tally(2, trial -> 1000 * trial), tally(2, trial -> 1000 - 1000 * trial), 1000)
                .interval();
        assertThat(interval).isEqualTo(new Interval(-1, 1));
    }

    /** With a trial in each group, and a difference that is symmetric and large, it is Student's paired interval. t(31) is 2.0395. */
    @Test
    void itIsThePairedTestWhateverTheTrialsShare() {
        int[] shared = new Random(1).ints(32, 0, 100_000).toArray();
        Comparison comparison = compare(
                tally(32, trial -> shared[trial] + (trial % 2 == 0 ? 200 : 600)),
                tally(32, trial -> shared[trial]),
                1_000_000);
        assertThat(comparison.difference()).isCloseTo(400e-6, within(1e-15));
        assertThat(comparison.interval().high() - comparison.difference())
                .isCloseTo(2.0395 * 200e-6 / Math.sqrt(31), withinPercentage(0.01));
        assertThat(comparison.verdict()).isEqualTo("worse");
    }

    @Test
    void aHandfulOfErrorsSettlesNothing() {
        assertThat(compare(tally(100, trial -> 0), tally(100, trial -> trial < 4 ? 1 : 0), 1000)
                        .verdict())
                .isEqualTo("unresolved");
    }

    @Test
    void oneTrialThatLosesLockDoesNotHideAClearDifference() {
        Tally clean = tally(400, trial -> 0);
        Tally unsteady = tally(400, trial -> trial == 7 ? 450 : trial % 2);
        assertThat(Interval.ofErrorRate(unsteady.finalErrors(), new ErrorScale(1000, 4, 4, false))
                        .low())
                .isGreaterThan(Interval.ofErrorRate(clean.finalErrors(), new ErrorScale(1000, 4, 4, false))
                        .high());
        assertThat(compare(unsteady, clean, 1000).verdict()).isEqualTo("worse");
        assertThat(compare(clean, unsteady, 1000).verdict()).isEqualTo("better");
    }

    @ParameterizedTest
    @CsvSource({
        "drifting, gamma, 0.1, 16, freeze, 1",
        "drifting, gamma, 0.3, 12, freeze, 0.995",
        "fading, fading_hz, 0.5, 16, track, 0.995"
    })
    void holdsTheTrueDifferenceAtLeast92TimesIn100(
            String channel, String key, double value, double snr, String afterTraining, double most) {
        Experiment link = Experiment.with("snr_db", snr, "after_training", afterTraining)
                .channel(
                        channel,
                        channel.equals("fading")
                                ? new Object[] {key, value}
                                : new Object[] {key, value, "taps", Experiment.CHOI_TAPS});
        assertThat(IntervalCoverage.ofDifference(
                        link.equalizer("rne-ekf").run(4000),
                        link.equalizer("dfe-rls").run(4000),
                        50))
                .isBetween(0.92, most);
    }
}
