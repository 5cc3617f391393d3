package org.eqsweep.internal.equalizer.trellis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Link;
import org.eqsweep.api.SettingException;
import org.eqsweep.internal.equalizer.trellis.ShortTrial.Candidate;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class BoundsTest {
    /** The channel of Iltis et al., eq. 38, with its misprint corrected. */
    private static final List<String> ILTIS_TAPS = List.of("0.444487", "-0.0488658-0.7767j", "-0.440101+0.0555976j");

    /** Modulation, a tap, channel length, samples, SNR, burst, training symbols. */
    static Stream<Object[]> links() {
        return Stream.of(
                new Object[] {"bpsk", "0.5", 3, 8, 0, false, 0},
                new Object[] {"bpsk", "0.5", 4, 8, 3, true, 2},
                new Object[] {"bpsk", "0.5j", 3, 7, -3, false, 1},
                new Object[] {"bpsk", "0.5", 3, 7, 200, false, 0},
                new Object[] {"pam4", "0.5", 2, 5, 6, true, 0},
                new Object[] {"qpsk", "0.5j", 3, 5, 3, true, 1},
                new Object[] {"qpsk", "0.5j", 2, 4, 0, false, 0},
                new Object[] {"8psk", "0.5j", 1, 3, 6, false, 1},
                new Object[] {"qam16", "0.5j", 2, 3, 10, true, 0});
    }

    @ParameterizedTest
    @MethodSource("links")
    void boundsDecideAsExhaustiveSearchDoesAtEveryDelay(
            String modulation, String tap, int taps, int samples, int snr, boolean burst, int training) {
        Experiment experiment = Experiment.with(
                        "modulation", modulation, "snr_db", snr, "burst", burst, "train_symbols", training)
                .channel("static", "taps", Collections.nCopies(taps, tap), "square", 0.2, "cube", -0.1);
        Random random = new Random(1);
        for (int repeat = 0; repeat < 12 * samples; repeat++) {
            int delay = repeat % samples;
            Equalizer mlse = experiment.equalizer("mlse", "depth", delay).create(0);
            Equalizer map = experiment.equalizer("map", "delay", delay).create(0);
            Link link = experiment.cell().link();
            ShortTrial trial = new ShortTrial(link, samples, random);
            for (int time = 0; time < samples; time++) {
                trial.feed(mlse, time);
                trial.feed(map, time);
                if (time >= delay) {
                    List<Candidate> candidates = trial.candidates(time, time - delay);
                    assertThat(mlse.decide()).isEqualTo(nearest(candidates).symbol());
                    assertThat(map.decide()).isEqualTo(mostProbableSymbol(candidates, link));
                }
            }
        }
    }

    private static Candidate nearest(List<Candidate> candidates) {
        return Collections.min(candidates, Comparator.comparingDouble(Candidate::distance));
    }

    private static int mostProbableSymbol(List<Candidate> candidates, Link link) {
        double least = nearest(candidates).distance();
        double spread = link.noiseVariance() * (link.isComplex() ? 1 : 2);
        Map<Integer, Double> sums = new TreeMap<>();
        for (Candidate candidate : candidates) {
            sums.merge(candidate.symbol(), Math.exp((least - candidate.distance()) / spread), Double::sum);
        }
        return Collections.max(sums.entrySet(), Map.Entry.comparingByValue()).getKey();
    }

    @ParameterizedTest
    @CsvSource({"0, 5.3e-4, 2e-5", "0.2, 2.11e-3, 4e-5"})
    void mlseAgreesWithTheReferenceOnDriftingTaps(double square, double reference, double error) {
        Experiment.with("snr_db", 12)
                .channel("drifting", "taps", Experiment.CHOI_TAPS, "gamma", 0.1, "square", square)
                .equalizer("mlse")
                .run(1500)
                .ber()
                .assertAgreesWith(reference, error);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 6.2e-3, 4e-4", "1, 5.8e-3, 3e-4"})
    void mlseAgreesWithTheReferenceOnFadingTaps(double hertz, double reference, double error) {
        Experiment.with("snr_db", 16)
                .channel("fading", "fading_hz", hertz)
                .equalizer("mlse")
                .run(1500)
                .ber()
                .assertAgreesWith(reference, error);
    }

    @ParameterizedTest
    @CsvSource({"bpsk, 4, 1.65e-2, 2e-4", "bpsk, 8, 4.0e-4, 3e-5", "qpsk, 6, 5.46e-2, 7e-4", "qpsk, 10, 4.0e-3, 2e-4"})
    void mapAgreesWithTheReferenceOnTheChannelOfIltis(String modulation, double ebn0, double reference, double error) {
        Experiment.with("modulation", modulation, "ebn0_db", ebn0, "train_symbols", 0, "skip_symbols", 20)
                .channel("static", "taps", ILTIS_TAPS)
                .equalizer("map", "delay", 2)
                .run(200)
                .ber()
                .assertAgreesWith(reference, error);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mlse", "map"})
    void boundsMakeNoErrorWithoutNoise(String type) {
        Outcome outcome = Experiment.with("modulation", "qpsk", "snr_db", 300)
                .channel("jakes", "fading_hz", 100, "cube", 0.3)
                .equalizer(type)
                .run(4);
        assertThat(outcome.trials()).allMatch(trial -> trial.bitErrors() == 0 && !trial.diverged());
    }

    @ParameterizedTest
    @ValueSource(strings = {"mlse", "map"})
    void aTrellisPastTheStateLimitIsRefused(String type) {
        Experiment experiment = Experiment.with("modulation", "qam64", "snr_db", 10)
                .channel("static", "taps", "proakis-a")
                .equalizer(type);
        assertThatThrownBy(experiment::cell)
                .isInstanceOf(SettingException.class)
                .hasMessageContaining("64^10 states");
    }
}
