package org.eqsweep.internal.equalizer.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.testing.Estimate;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference values from a separate numpy implementation of Iltis et al., with their standard errors. */
class IltisReferenceTest {
    /** For each trial that gets there, the symbols before eq. 39 first falls below -30 dB. Ascending. */
    private static double[] startUps(Experiment experiment, int trials) {
        List<LinkCell> cell = List.of(experiment.cell());
        return IntStream.range(0, trials)
                .mapToObj(trial ->
                        Experiment.run(cell, trial, trial + 1, 1).get(0).tally().curve())
                .flatMapToInt(curve -> IntStream.range(0, curve.bins())
                        .filter(k -> curve.tapError(k) < 1e-3)
                        .limit(1))
                .sorted()
                .asDoubleStream()
                .toArray();
    }

    private static void assertShareAgrees(int count, int trials, double reference, int referenceTrials) {
        double variance = reference * (1 - reference);
        new Estimate((double) count / trials, Math.sqrt(variance / trials))
                .assertAgreesWith(reference, Math.sqrt(variance / referenceTrials));
    }

    @ParameterizedTest
    @CsvSource({"bpsk, 300, 40, 17.5, 0.2", "qpsk, 100, 100, 28.4, 0.5"})
    void kalmanBankStartsWithinThePapersCount(
            String modulation, int trials, int papersCount, double mean, double error) {
        double[] symbols =
                startUps(IltisLink.blind(modulation, 20, 0, 200).equalizer("bayes-kalman", "collapse_at", 0), trials);
        assertThat(symbols[trials / 2]).isLessThanOrEqualTo(papersCount);
        Estimate.of(symbols).assertAgreesWith(mean, error);
    }

    @ParameterizedTest
    @CsvSource({"0.01, 0.921, 49.4, 0.5", "1, 0.959, 296, 2"})
    void lmsStartUpAgrees(double variance, double share, double mean, double error) {
        double[] symbols =
                startUps(IltisLink.blind("bpsk", 20, 0, 500).equalizer("bayes-lms", "variance", variance), 300);
        assertShareAgrees(symbols.length, 300, share, 1000);
        Estimate.of(symbols).assertAgreesWith(mean, error);
    }

    @ParameterizedTest
    @CsvSource({
        "bayes-lms, bpsk, 4, 200, 2.11e-2, 5e-4",
        "bayes-lms, bpsk, 6, 200, 5.3e-3, 2e-4",
        "bayes-kalman, bpsk, 6, 100, 4.2e-3, 1e-4",
        "bayes-lms, qpsk, 6, 40, 7.2e-2, 5e-3",
        "bayes-kalman, qpsk, 8, 24, 2.03e-2, 5e-4"
    })
    void berAgrees(String type, String modulation, double ebn0Db, int trials, double reference, double error) {
        IltisLink.blind(modulation, ebn0Db, 1000, 1000)
                .equalizer(type)
                .run(trials)
                .ber()
                .assertAgreesWith(reference, error);
    }

    @ParameterizedTest
    @CsvSource({
        "eq30, 2, 1.38e-1, 2e-3, 0.49",
        "eq30, 1, 2.82e-2, 8e-4, 0.49",
        "feedback, 2, 1.29e-2, 5e-4, 0.47",
        "feedback, 1, 8.7e-3, 4e-4, 0.47"
    })
    void reducedStateBerAndErasuresAgree(String member, int delay, double reference, double error, double erased) {
        Outcome outcome = IltisLink.blind("qpsk", 10, 1000, 1000)
                .equalizer(
                        "bayes-lms",
                        "subsets",
                        List.of(4, 4, 2),
                        "member",
                        member,
                        "delay",
                        delay,
                        "erasure_threshold",
                        1.3)
                .run(64);
        outcome.ber().assertAgreesWith(reference, error);
        assertShareAgrees(outcome.tally().erasedTrials(), 64, erased, 150);
    }

    @Test
    void survivorRuleHasTheBerOfTheFullBank() {
        IltisLink.blind("qpsk", 10, 1000, 1000)
                .equalizer("bayes-lms", "subsets", List.of(4, 4, 2), "member", "survivor", "erasure_threshold", 1.3)
                .run(64)
                .ber()
                .assertAgreesWith(4.2e-3, 3e-4);
    }
}
