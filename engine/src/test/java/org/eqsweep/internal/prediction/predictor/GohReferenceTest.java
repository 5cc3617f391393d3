package org.eqsweep.internal.prediction.predictor;

import org.eqsweep.testing.Prediction;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Gains in dB from a separate numpy implementation of Goh and Mandic, with their standard errors. */
class GohReferenceTest {
    @ParameterizedTest
    @CsvSource({
        "crtrl, ar4, , 6.14, 0.02", "crtrl, ar4, 5, 1.51, 0.02", "crtrl, nonlinear, , 5.67, 0.02",
                "crtrl, nonlinear, 5, 1.46, 0.02", "crtrl, improper, , 4.87, 0.09",
        "cekf, ar4, , 8.21, 0.03", "cekf, ar4, 5, 1.92, 0.02", "cekf, nonlinear, , 7.29, 0.04",
                "cekf, nonlinear, 5, 1.86, 0.02", "cekf, improper, , 5.42, 0.10"
    })
    void gainAgrees(String type, String signal, Double snr, double reference, double error) {
        Prediction prediction = snr == null ? Prediction.of(signal) : Prediction.of(signal, "snr_db", snr);
        prediction.gainDb(40, type).assertAgreesWith(reference, error);
    }

    @ParameterizedTest
    @CsvSource({
        "ar4, true, true, 8.19, 0.03",
        "nonlinear, true, true, 7.18, 0.04",
        "improper, true, true, 7.55, 0.10",
        "improper, true, false, 7.56, 0.10",
        "improper, false, true, 5.43, 0.10"
    })
    void augmentedGainAgrees(String signal, boolean inputs, boolean feedback, double reference, double error) {
        Prediction.of(signal)
                .gainDb(16, "acekf", "conjugate_inputs", inputs, "conjugate_feedback", feedback)
                .assertAgreesWith(reference, error);
    }
}
