package org.eqsweep.internal.equalizer.transversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.ejml.data.ZMatrixRMaj;
import org.ejml.dense.row.CommonOps_ZDRM;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Taps;
import org.eqsweep.testing.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The taps are complex, because a wrong conjugate goes unseen on real ones. */
class WienerTest {
    private static final Taps TAPS =
            Taps.complex(new double[] {0.3, 0.5, -0.2, 0.1}, new double[] {-0.2, 0.7, 0.3, 0.15});
    private static final double NOISE = 0.2;
    private static final int DELAY = 2;

    @ParameterizedTest
    @CsvSource({
        "le-lms, rate, 2e-4, 1, 0",
        "le-rls, forgetting, 1, 1, 0",
        "dfe-lms, rate, 2e-4, 1, 2",
        "dfe-rls, forgetting, 1, 1, 2",
        "le-lms, rate, 2e-4, 2, 0",
        "dfe-rls, forgetting, 1, 2, 2"
    })
    void weightsConvergeToTheWienerSolution(String type, String key, double value, int samplesPerSymbol, int feedback) {
        int forward = 7;
        Object[] keys = feedback == 0
                ? new Object[] {key, value, "forward", forward, "delay", DELAY}
                : new Object[] {key, value, "forward", forward, "delay", DELAY, "feedback", feedback};
        Bench bench = new Bench(TAPS, samplesPerSymbol, NOISE, Long.MAX_VALUE, type, keys);
        bench.send(200_000);
        assertThat(bench.weights()).containsExactly(wiener(forward, feedback, samplesPerSymbol), within(0.02));
    }

    /** NLMS weighs each error by 1 / ‖x‖², which moves it off the Wiener solution, so it is held to its definition. */
    @Test
    void normalizedStepRemovesItsShareOfTheError() {
        Equalizer nlms = Experiment.with("modulation", "qpsk", "snr_db", 20)
                .equalizer("le-nlms", "forward", 1, "delay", 0, "rate", 0.3)
                .create(0);
        nlms.push(3, -2);
        nlms.decide();
        nlms.adapt(1);
        nlms.push(3, -2);
        nlms.decide();
        assertThat(nlms.outputRe()).isCloseTo(0.3 * Modulation.QPSK.re(1), within(1e-7));
        assertThat(nlms.outputIm()).isCloseTo(0.3 * Modulation.QPSK.im(1), within(1e-7));
    }

    /** With x = A s + noise, the w that minimizes E|s(k - delay) - wᵀx|² is the conjugate of (A Aᴴ + σ²)⁻¹ A e. */
    private static double[] wiener(int forward, int feedback, int samplesPerSymbol) {
        int size = forward + feedback;
        ZMatrixRMaj mixing = new ZMatrixRMaj(size, size + TAPS.length());
        ZMatrixRMaj correlation = new ZMatrixRMaj(size, size);
        for (int sample = 0; sample < forward; sample++) {
            correlation.setReal(sample, sample, NOISE);
            for (int age = 0; age < mixing.numCols; age++) {
                int tap = (age + 1) * samplesPerSymbol - 1 - sample;
                if (tap >= 0 && tap < TAPS.length()) {
                    mixing.set(sample, age, TAPS.re(tap), TAPS.im(tap));
                }
            }
        }
        for (int i = 0; i < feedback; i++) {
            mixing.setReal(forward + i, DELAY + 1 + i, 1);
        }
        CommonOps_ZDRM.multAddTransB(mixing, mixing, correlation);
        ZMatrixRMaj weights = new ZMatrixRMaj(size, 1);
        CommonOps_ZDRM.solve(correlation, CommonOps_ZDRM.extract(mixing, 0, size, DELAY, DELAY + 1), weights);
        CommonOps_ZDRM.conjugate(weights, weights);
        return weights.data;
    }
}
