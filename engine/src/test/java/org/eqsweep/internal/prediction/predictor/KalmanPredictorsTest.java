package org.eqsweep.internal.prediction.predictor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.eqsweep.api.Predictor;
import org.eqsweep.api.RandomStream;
import org.eqsweep.internal.prediction.PredictionCell;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;
import org.eqsweep.testing.ComplexMatrix;
import org.eqsweep.testing.Prediction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class KalmanPredictorsTest {
    private static final int SAMPLES = 400;

    private final double[] re = new double[SAMPLES];
    private final double[] im = new double[SAMPLES];

    @BeforeEach
    void drawAnImproperSignal() {
        PredictionCell cell = Prediction.of("improper").cell("persistence");
        cell.signalType()
                .create(cell.signal().settings(), new SeededStream(1, 0, Purpose.SYMBOLS))
                .read(re, im, SAMPLES);
        Arrays.setAll(re, k -> re[k] / 12);
        Arrays.setAll(im, k -> im[k] / 12);
    }

    @Test
    void acekfAsPrintedEqualsCekf() {
        Predictor augmented = create("acekf", "conjugate_inputs", false, "conjugate_feedback", false);
        Predictor plain = create("cekf");
        for (int k = 0; k < SAMPLES; k++) {
            plain.predict();
            assertPredicts(augmented, ComplexMatrix.scalar(plain.outputRe(), plain.outputIm()));
            plain.observe(re[k], im[k]);
            augmented.observe(re[k], im[k]);
        }
    }

    @Test
    void realEkfOnBothPartsEqualsTheWidelyLinearAcekfInAugmentedMatrices() {
        Predictor real = create("acekf", "neurons", 2, "taps", 3, "p0", 0.2, "q", 1e-5, "r", 0.03);
        AugmentedEquations augmented = new AugmentedEquations(2, 3, 0.2, initialWeights());
        for (int k = 0; k < SAMPLES; k++) {
            assertPredicts(real, augmented.predict());
            real.observe(re[k], im[k]);
            augmented.observe(ComplexMatrix.scalar(re[k], im[k]), 1e-5, 0.03);
        }
    }

    @Test
    void ackfWithoutProcessNoiseEqualsWidelyLinearRidgeRegression() {
        Predictor filter = create("ackf", "taps", 2, "p0", 0.5, "q", 0, "r", 0.02);
        ComplexMatrix normal = ComplexMatrix.diagonal(4, 0.02 / 0.5);
        ComplexMatrix right = ComplexMatrix.zeros(4, 1);
        ComplexMatrix past = ComplexMatrix.zeros(1, 4);
        for (int k = 0; k < SAMPLES; k++) {
            assertPredicts(filter, past.times(normal.inverse()).times(right));
            filter.observe(re[k], im[k]);
            normal = normal.plus(past.hermitian().times(past));
            right = right.plus(past.hermitian().times(ComplexMatrix.scalar(re[k], im[k])));
            past.set(0, 1, past.block(0, 0, 1, 1));
            past.set(0, 0, re[k], im[k]);
            past.set(0, 2, past.block(0, 0, 1, 2).conjugate());
        }
    }

    private static void assertPredicts(Predictor predictor, ComplexMatrix expected) {
        predictor.predict();
        assertThat(predictor.outputRe()).isCloseTo(expected.re(0, 0), within(1e-12));
        assertThat(predictor.outputIm()).isCloseTo(expected.im(0, 0), within(1e-12));
    }

    private static Predictor create(String type, Object... keysAndValues) {
        PredictionCell cell = Prediction.of("improper").cell(type, keysAndValues);
        return cell.predictorType().create(cell.predictor().settings(), initialWeights());
    }

    private static RandomStream initialWeights() {
        return new SeededStream(1, 0, Purpose.RECEIVER);
    }
}
