package org.eqsweep.internal.prediction.predictor;

import org.eqsweep.api.RandomStream;
import org.eqsweep.testing.ComplexMatrix;

/**
 * The widely linear network and its ACEKF in the paper's augmented complex matrices. It shares no code with the product,
 * whose filter is real.
 */
final class AugmentedEquations {
    private final int neurons;
    private final int taps;
    private final int fanIn;
    private final int count;

    /** u = [s, s*, 1 + j, y, y*]. */
    private final ComplexMatrix input;

    /** [w, w*]. */
    private ComplexMatrix weights;

    private ComplexMatrix covariance;

    /** Π = ∂[y, y*] / ∂[w, w*]. */
    private ComplexMatrix sensitivity;

    AugmentedEquations(int neurons, int taps, double p0, RandomStream random) {
        this.neurons = neurons;
        this.taps = taps;
        fanIn = 2 * taps + 1 + 2 * neurons;
        count = neurons * fanIn;
        input = ComplexMatrix.zeros(fanIn, 1);
        input.set(2 * taps, 0, 1, 1);
        weights = ComplexMatrix.zeros(2 * count, 1);
        for (int i = 0; i < count; i++) {
            weights.set(i, 0, random.uniform(-0.1, 0.1), random.uniform(-0.1, 0.1));
        }
        weights.set(count, 0, weights.block(0, 0, count, 1).conjugate());
        covariance = ComplexMatrix.diagonal(2 * count, p0);
        sensitivity = ComplexMatrix.zeros(2 * neurons, 2 * count);
    }

    /** Eqs. 4.2, 4.3 and B.6. */
    ComplexMatrix predict() {
        int firstOutput = 2 * taps + 1;
        ComplexMatrix u = input.transpose();
        ComplexMatrix explicit = ComplexMatrix.zeros(2 * neurons, 2 * count);
        ComplexMatrix recurrent = ComplexMatrix.zeros(2 * neurons, 2 * neurons);
        ComplexMatrix slopes = ComplexMatrix.zeros(2 * neurons, 2 * neurons);
        for (int l = 0; l < neurons; l++) {
            ComplexMatrix w = weights.block(l * fanIn, 0, fanIn, 1);
            ComplexMatrix y = tanh(u.times(w));
            ComplexMatrix slope = ComplexMatrix.scalar(1, 0).minus(y.times(y));
            ComplexMatrix onOutputs = w.block(firstOutput, 0, neurons, 1);
            ComplexMatrix onConjugates = w.block(firstOutput + neurons, 0, neurons, 1);
            input.set(firstOutput + l, 0, y);
            input.set(firstOutput + neurons + l, 0, y.conjugate());
            slopes.set(l, l, slope);
            slopes.set(neurons + l, neurons + l, slope.conjugate());
            explicit.set(l, l * fanIn, u);
            explicit.set(neurons + l, count + l * fanIn, u.conjugate());
            recurrent.set(l, 0, onOutputs.transpose());
            recurrent.set(l, neurons, onConjugates.transpose());
            recurrent.set(neurons + l, 0, onConjugates.hermitian());
            recurrent.set(neurons + l, neurons, onOutputs.hermitian());
        }
        sensitivity = slopes.times(explicit.plus(recurrent.times(sensitivity)));
        return input.block(firstOutput, 0, 1, 1);
    }

    /** Eqs. 4.6-4.8. */
    void observe(ComplexMatrix sample, double q, double r) {
        ComplexMatrix error = sample.minus(input.block(2 * taps + 1, 0, 1, 1));
        ComplexMatrix innovation = ComplexMatrix.zeros(2, 1);
        innovation.set(0, 0, error);
        innovation.set(1, 0, error.conjugate());
        ComplexMatrix h = ComplexMatrix.zeros(2, 2 * count);
        h.set(0, 0, sensitivity.block(0, 0, 1, 2 * count));
        h.set(1, 0, sensitivity.block(neurons, 0, 1, 2 * count));

        ComplexMatrix cross = covariance.times(h.hermitian());
        ComplexMatrix gain =
                cross.times(h.times(cross).plus(ComplexMatrix.diagonal(2, r)).inverse());
        weights = weights.plus(gain.times(innovation));
        covariance = covariance.minus(gain.times(h.times(covariance))).plus(ComplexMatrix.diagonal(2 * count, q));

        input.set(1, 0, input.block(0, 0, taps - 1, 1));
        input.set(0, 0, sample);
        input.set(taps, 0, input.block(0, 0, taps, 1).conjugate());
    }

    private static ComplexMatrix tanh(ComplexMatrix net) {
        double x = 2 * net.re(0, 0);
        double y = 2 * net.im(0, 0);
        double below = Math.cosh(x) + Math.cos(y);
        return ComplexMatrix.scalar(Math.sinh(x) / below, Math.sin(y) / below);
    }
}
