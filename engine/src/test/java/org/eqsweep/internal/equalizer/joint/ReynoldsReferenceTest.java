package org.eqsweep.internal.equalizer.joint;

import java.util.Arrays;
import java.util.List;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.testing.Estimate;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Reference values from a separate numpy implementation of Reynolds et al., with their standard errors. Its 16-QAM has
 * energy 10, so the SNR is 10 dB higher here and the squared error a tenth.
 */
class ReynoldsReferenceTest {
    private static final int TRIALS = 200;

    @ParameterizedTest
    @CsvSource({
        "joint-ekf, bpsk, 20, 0, 0.0407, 4e-4, 0, 5e-6",
        "aroe, bpsk, 20, 0, 0.0417, 4e-4, 0, 5e-6",
        "joint-ekf, bpsk, 10, 0, 0.215, 1e-3, 2.77e-2, 5e-4",
        "aroe, bpsk, 10, 0, 0.243, 1e-3, 3.86e-2, 6e-4",
        "joint-ekf, qam16, 20, 0, 0.0405, 2e-4, 4.7e-2, 1e-3",
        "aroe, qam16, 20, 0, 0.0415, 3e-4, 5.0e-2, 1e-3",
        "joint-ekf, qam16, 40, 2, 0.00107, 3e-5, 0, 5e-6",
        "aroe, qam16, 40, 2, 0.00107, 3e-5, 0, 5e-6"
    })
    void errorsAgree(
            String type,
            String modulation,
            double snr,
            int tap,
            double mse,
            double mseError,
            double ser,
            double serError) {
        Outcome outcome = paper(modulation, snr, tap, 0).equalizer(type).run(TRIALS);
        outcome.mean(TrialResult::meanSquaredError).assertAgreesWith(mse, mseError);
        outcome.ser().assertAgreesWith(ser, serError);
    }

    /** The first tap cannot be learnt, so its error is that of using no data. */
    @ParameterizedTest
    @CsvSource({
        "0, 0, 1e-6, 4.0e-4, 4e-5",
        "2, 0, 1e-6, 3.3e-4, 2e-5",
        "0, -0.3, 0.1, 2.18e-2, 4e-4",
        "2, -0.3, 0.1, 7.8e-4, 7e-5"
    })
    void tapErrorOverTheLastHalfAgrees(int tap, double offset, double p0, double reference, double error) {
        LinkCell cell =
                paper("bpsk", 20, tap, offset).equalizer("joint-ekf", "p0", p0).cell();
        double[] errors = new double[TRIALS];
        Arrays.setAll(
                errors,
                trial -> Experiment.run(List.of(cell), trial, trial + 1, 500)
                                .get(0)
                                .tally()
                                .curve()
                                .tapError(1)
                        / 500);
        Estimate.of(errors).assertAgreesWith(reference, error);
    }

    private static Experiment paper(String modulation, double snr, int tap, double offset) {
        return Experiment.with("modulation", modulation, "snr_db", snr, "burst", true, "train_symbols", 0)
                .channel(
                        "markov",
                        "taps",
                        List.of(1, 0.1, 0.8),
                        "epsilon",
                        0.001,
                        "varying",
                        List.of(tap),
                        "offset",
                        offset);
    }
}
