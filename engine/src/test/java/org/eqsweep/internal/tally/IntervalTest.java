package org.eqsweep.internal.tally;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.eqsweep.internal.text.Decimals;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.IntervalCoverage;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntervalTest {
    private static Tally tally(LongStream errors) {
        Tally tally = new Tally(0);
        errors.forEach(
                count -> tally.add(new TrialResult(tally.trials(), (double) count, count, count, 0, false, false)));
        return tally;
    }

    /** The true rate is that of a large pool of real trials, from which each experiment draws fifty. Where few of those have errors, the
     * interval allows for a trial that fails, and may hold the rate every time. */
    @ParameterizedTest
    @CsvSource({
        "drifting, gamma, 0.1, 16, freeze, 1",
        "drifting, gamma, 0.3, 12, freeze, 0.99",
        "fading, fading_hz, 0.5, 16, track, 0.99"
    })
    void holdsTheTrueRateAtLeast92TimesIn100(
            String channel, String key, double value, double snr, String afterTraining, double most) {
        Object[] keys = channel.equals("fading")
                ? new Object[] {key, value}
                : new Object[] {key, value, "taps", Experiment.CHOI_TAPS};
        Outcome pool = Experiment.with("snr_db", snr, "after_training", afterTraining)
                .channel(channel, keys)
                .equalizer("rne-ekf")
                .run(4000);
        assertThat(IntervalCoverage.of(pool, 50)).isBetween(0.92, most);
    }

    @Test
    void independentErrorsGiveAboutTheBinomialWidth() {
        Random random = new Random(1);
        Tally tally = tally(LongStream.generate(
                        () -> random.doubles(500).filter(u -> u < 0.1).count())
                .limit(2000));
        Interval interval = Interval.ofErrorRate(tally.loss(), new ErrorScale(500, 4, 4, false));
        assertThat(interval.high() - interval.low())
                .isCloseTo(2 * 1.96 * Math.sqrt(0.1 * 0.9 / 1e6), withinPercentage(6));
    }

    @Test
    void noErrorsGiveABoundOfAboutFourTimesClopperAndPearsons() {
        Interval interval = Interval.ofErrorRate(
                tally(LongStream.generate(() -> 0).limit(100)).loss(), new ErrorScale(1000, 4, 4, false));
        assertThat(interval.low()).isZero();
        assertThat(interval.high()).isCloseTo(-4 * Math.log(0.025) / 1e5, withinPercentage(0.1));
    }

    @Property(seed = "1", tries = 500)
    void boundsAlwaysEncloseTheMean(@ForAll long seed) {
        Random random = new Random(seed);
        long bits = (long) Math.pow(10, random.nextInt(13));
        double power = List.of(0.0, 0.01, 1.0, 50.0, 1e9).get(random.nextInt(5));
        Tally tally =
                tally(random.doubles(1 + random.nextInt(5)).mapToLong(u -> Math.round(bits * Math.pow(u, power))));
        Interval interval = Interval.ofErrorRate(tally.loss(), new ErrorScale(bits, 4, 4, false));
        double mean = Decimals.round(tally.loss().mean() / bits, 10);
        assertThat(interval.low()).isBetween(0.0, mean);
        assertThat(interval.high()).isBetween(mean, 1.0).isPositive();
    }

    @Test
    void theUpperBoundRisesWithEachError() {
        assertThat(IntStream.range(0, 12)
                        .mapToDouble(errors -> Interval.ofErrorRate(
                                        tally(LongStream.range(0, 200).map(trial -> trial < errors ? 1 : 0))
                                                .loss(),
                                        new ErrorScale(1000, 4, 4, false))
                                .high())
                        .toArray())
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void withNoFailureInNTrialsOneThatIsHalfWrongMayComeAtTheRateThreePointSevenInN() {
        Moments none = tally(LongStream.generate(() -> 0).limit(1000)).loss();
        assertThat(Interval.ofErrorRate(none, new ErrorScale(2000, 4, 1000, false))
                        .high())
                .isCloseTo(0.5 * -Math.log(0.025) / 1000, withinPercentage(1));
    }
}
