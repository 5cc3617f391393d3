package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reference values from separate numpy implementations, with their standard errors. */
class TransversalReferenceTest {
    @ParameterizedTest
    @CsvSource({
        "0, 0.1, 8, 100, 2000, 5.81e-2, 3e-4",
        "0, 0.1, 12, 100, 2000, 6.6e-3, 1e-4",
        "0, 0.1, 16, 100, 2000, 6e-5, 1e-5",
        "0.2, 0.1, 8, 100, 2000, 8.00e-2, 5e-4",
        "0.2, 0.1, 12, 100, 2000, 2.41e-2, 3e-4",
        "0.2, 0.1, 16, 100, 2000, 4.2e-3, 2e-4",
        "0, 0.2, 16, 200, 1000, 4.9e-4, 5e-5",
        "0, 0.3, 16, 200, 1000, 3.2e-3, 1e-4",
        "0.2, 0.3, 16, 200, 1000, 1.42e-2, 3e-4"
    })
    void frozenRlsAgreesOnTheDriftingChannelsOfChoi(
            double square, double gamma, double snr, int train, int test, double reference, double error) {
        Experiment.with("snr_db", snr, "train_symbols", train, "test_symbols", test, "after_training", "freeze")
                .channel("drifting", "taps", Experiment.CHOI_TAPS, "gamma", gamma, "square", square)
                .equalizer("dfe-rls")
                .run(1000)
                .ber()
                .assertAgreesWith(reference, error);
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.069, 0.007", "1, 0.178, 0.009"})
    void trackingRlsAgreesOnTheFadingChannelOfChoi(double hertz, double reference, double error) {
        Experiment.with("snr_db", 16)
                .channel("fading", "fading_hz", hertz)
                .equalizer("dfe-rls")
                .run(400)
                .ber()
                .assertAgreesWith(reference, error);
    }

    /** In percent. The reference's symbols have energy 2, so its step of 0.03 and its P(0) of 10 double here. */
    @ParameterizedTest
    @CsvSource({
        "0, 10, 17.04, 0.76, 9.83, 0.50",
        "0, 20, 5.079, 0.065, 0.102, 0.005",
        "10, 10, 18.80, 0.77, 11.15, 0.54",
        "10, 20, 5.895, 0.069, 0.256, 0.011",
        "40, 10, 36.37, 0.85, 28.54, 0.85",
        "40, 20, 22.22, 0.88, 7.89, 0.61",
        "40, 30, 20.32, 0.87, 4.88, 0.49",
        "100, 20, 58.37, 0.60, 55.71, 0.68"
    })
    void serAgreesOnTheBurstsOfCoelho(
            double hertz, double snr, double lms, double lmsError, double rls, double rlsError) {
        Experiment bursts = Experiment.with(
                        "modulation", "qpsk", "snr_db", snr, "burst", true, "train_symbols", 40, "test_symbols", 200)
                .channel("jakes", "fading_hz", hertz);
        List<LinkCell> cells = List.of(
                bursts.equalizer("dfe-lms", "forward", 4, "delay", 3, "rate", 0.06)
                        .cell(),
                bursts.equalizer("dfe-rls", "forward", 4, "delay", 3, "forgetting", 0.96, "p0", 20)
                        .cell());
        List<Outcome> outcomes = Experiment.run(cells, 0, rls < 1 ? 24_000 : 2000, 0);
        outcomes.get(0).ser().assertAgreesWith(lms / 100, lmsError / 100);
        outcomes.get(1).ser().assertAgreesWith(rls / 100, rlsError / 100);
    }
}
