package org.eqsweep.internal.network;

import org.eqsweep.internal.kalman.KalmanFilter;

/**
 * The complex extended Kalman filter on equal groups of weights, with no covariance between groups. A group for each
 * neuron is the DEKF of Coelho and Biondi, Table 1, whose symbols these are. One group is the CEKF of Goh and Mandic.
 * Both linearize with A alone.
 */
public final class DecoupledKalmanTrainer implements NetworkTrainer {
    private final ComplexNetwork network;
    private final AnnealedVariance measurementNoise;
    private final AnnealedVariance processNoise;
    private final KalmanFilter[] filters;

    /** Views of the filters' states w_j. */
    private final ComplexVector[] states;

    /** H_j: one group's part of A. */
    private final ComplexVector jacobian;

    /** Starts from the network's weights, with K_j(0) = initialVariance · I. */
    public DecoupledKalmanTrainer(
            ComplexNetwork network,
            int groups,
            double initialVariance,
            AnnealedVariance measurementNoise,
            AnnealedVariance processNoise) {
        this.network = network;
        this.measurementNoise = measurementNoise;
        this.processNoise = processNoise;
        int size = network.weights().length() / groups;
        jacobian = ComplexVector.zeros(size);
        filters = new KalmanFilter[groups];
        states = new ComplexVector[groups];
        for (int j = 0; j < groups; j++) {
            filters[j] = new KalmanFilter(size, true, initialVariance);
            states[j] = new ComplexVector(filters[j].stateRe(), filters[j].stateIm());
            network.weights().copyTo(j * size, states[j], 0, size);
        }
    }

    /** How many real numbers the covariances hold. */
    public static double covarianceNumbers(Topology topology, int groups) {
        return 2.0 * topology.weights() * topology.weights() / groups;
    }

    /** The innovation α is the output's own error. The printed d - C Σ Λ_j w_j leaves out the linearization's offset. */
    @Override
    public void train(double errorRe, double errorIm) {
        int size = jacobian.length();
        double variance = measurementNoise.next(); // 1 / Γ = R + Σ H_j K_j H_jᴴ
        for (int j = 0; j < filters.length; j++) {
            network.outputSensitivity().direct().copyTo(j * size, jacobian, 0, size);
            variance += filters[j].project(jacobian.re(), jacobian.im());
        }
        double q = processNoise.next();
        for (int j = 0; j < filters.length; j++) {
            filters[j].correct(variance, errorRe, errorIm); // w_j += G_j α and K_j -= G_j H_j K_j
            filters[j].addProcessNoise(q);
            states[j].copyTo(0, network.weights(), j * size, size);
        }
    }
}
