package org.eqsweep.internal.equalizer.transversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LeastSquaresTest {
    /** The two inputs are always equal, so the textbook recursion overflows within 1e5 steps. */
    @Test
    void covarianceStaysFiniteAndSymmetricOverAHundredMillionPoorlyExcitedSteps() {
        LeastSquares solver = new LeastSquares(new Shape(2, 0, 0, false), 0.99, 100);
        double[] weights = solver.weights().stateRe();
        double[] input = new double[2];
        double[] zeros = new double[2];
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < 100_000_000; step++) {
            input[0] = random.nextDouble() - 0.5;
            input[1] = input[0];
            double gain = step < 99_998_000 ? 2 : -3;
            solver.update(input, zeros, (gain - weights[0] - weights[1]) * input[0], 0);
        }
        assertThat(weights[0] + weights[1]).as("still tracking").isCloseTo(-3, within(1e-6));
        assertThat(MatrixFeatures_DDRM.isSymmetric(solver.weights().covarianceRe(), 0))
                .isTrue();
        assertThat(MatrixFeatures_DDRM.isPositiveDefinite(solver.weights().covarianceRe()))
                .isTrue();
    }

    @Test
    void complexCovarianceStaysHermitianToTheLastBit() {
        LeastSquares solver = new LeastSquares(new Shape(3, 0, 0, true), 0.9, 100);
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < 100_000; step++) {
            double re = random.nextGaussian();
            double im = random.nextGaussian();
            solver.update(new double[] {re, -im, random.nextGaussian()}, new double[] {im, re, 0}, 0, 0);
        }
        assertThat(MatrixFeatures_DDRM.isSymmetric(solver.weights().covarianceRe(), 0))
                .isTrue();
        assertThat(MatrixFeatures_DDRM.isSkewSymmetric(solver.weights().covarianceIm(), 0))
                .isTrue();
    }

    /** Without noise, feedback beyond the channel's memory and a first tap of 0 each make the input singular. */
    @ParameterizedTest
    @CsvSource({"1, 0.99, 100", "1, 0.7, 100", "1, 1, 1e30", "1e12, 0.99, 100", "1e-9, 0.99, 1e20"})
    void trackingStaysExactWithoutNoiseAtAnyScale(double gain, double forgetting, double p0) {
        Outcome outcome = Experiment.with("modulation", "qam16", "snr_db", 300, "test_symbols", 200_000)
                .channel("static", "taps", List.of(0, gain, 0.5 * gain))
                .equalizer("dfe-rls", "feedback", 4, "forgetting", forgetting, "p0", p0)
                .run(1);
        assertThat(outcome.tally().divergedTrials()).isZero();
        assertThat(outcome.tally().bitErrors()).isZero();
        assertThat(outcome.mseDb()).isLessThan(-60);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.99, 0.1, 1e-300})
    void untrainedFilterThatFeedsBackOneSymbolForEverStaysFinite(double forgetting) {
        Outcome outcome = Experiment.with("snr_db", 20, "train_symbols", 0, "test_symbols", 100_000)
                .equalizer("dfe-rls", "forgetting", forgetting)
                .run(1);
        assertThat(outcome.tally().divergedTrials()).isZero();
    }
}
