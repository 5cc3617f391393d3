package org.eqsweep.internal.equalizer.transversal;

import org.eqsweep.internal.kalman.KalmanFilter;

/**
 * The RLS recursion, as a Kalman filter whose state is the weights and whose measurement noise is 1.
 *
 * <p>Forgetting makes P grow without bound in any direction that the input does not excite, as when there is next to no
 * noise and the symbols fed back can also be told from the samples. P is the inverse of the input's correlation Φ, so the
 * <em>inflation</em> Pᵢᵢ Φᵢᵢ is 1 for an input that is independent of the rest, whatever its scale, and grows as the rest
 * come to explain it. Until one passes {@link #CEILING} this is the textbook recursion.
 */
final class LeastSquares {
    /** The inflation that is let stand. It leaves P about seven good digits. */
    private static final double CEILING = 1e9;

    /** What it is then brought back to: far enough that this is rare. */
    private static final double RESTRAINED = 1e7;

    /** An inflation at which rounding would swamp the next update. Only an extreme λ, P(0) or input jumps to it. */
    private static final double HOPELESS = 1e13;

    private final KalmanFilter weights;
    private final double forgetting;
    private final double initialVariance;

    /** Φᵢᵢ. */
    private final double[] energy;

    private final double[] unitRow;
    private final double[] zeros;

    LeastSquares(Shape shape, double forgetting, double initialVariance) {
        this.forgetting = forgetting;
        this.initialVariance = initialVariance;
        weights = new KalmanFilter(shape.weights(), shape.complex(), initialVariance);
        energy = new double[shape.weights()];
        unitRow = new double[shape.weights()];
        zeros = new double[shape.weights()];
    }

    KalmanFilter weights() {
        return weights;
    }

    /** Takes the input x and the error e = d - wᵀx of the present weights. */
    void update(double[] inputRe, double[] inputIm, double errorRe, double errorIm) {
        weights.scaleCovariance(1 / forgetting);
        for (int i = 0; i < energy.length; i++) {
            energy[i] = forgetting * energy[i] + (inputRe[i] * inputRe[i] + inputIm[i] * inputIm[i]);
        }
        boundCovariance();

        double spread = weights.project(inputRe, inputIm); // xᵀ P x*
        if (!(spread >= 0)) {
            restartCovariance();
            spread = weights.project(inputRe, inputIm);
        }
        weights.correct(1 + spread, errorRe, errorIm);
    }

    private void boundCovariance() {
        for (int i = 0; i < energy.length; i++) {
            double inflation = weights.covarianceRe().unsafe_get(i, i) * energy[i];
            if (!(inflation >= 0 && inflation < HOPELESS)) {
                restartCovariance();
            } else if (inflation > CEILING) {
                restrain(i);
            }
        }
    }

    /**
     * Measures one weight, faintly, and finds it just where it is. That moves no weight and shrinks P where it has grown,
     * while the excited directions go on forgetting.
     */
    private void restrain(int weight) {
        unitRow[weight] = 1;
        weights.correct(weights.project(unitRow, zeros) + RESTRAINED / energy[weight], 0, 0);
        unitRow[weight] = 0;
    }

    /** Keeps the weights, and starts a P that is no longer positive definite afresh. */
    private void restartCovariance() {
        weights.covarianceRe().zero();
        weights.covarianceIm().zero();
        for (int i = 0; i < energy.length; i++) {
            weights.addProcessNoise(i, Math.min(initialVariance, RESTRAINED / energy[i]));
        }
    }
}
