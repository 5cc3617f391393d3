package org.eqsweep.internal.network;

/**
 * Complex real-time recurrent learning: steepest descent on ½|e|², which is Δw = η (e A* + e* B). Coelho and Biondi,
 * eq. 25; Goh and Mandic, eq. B.2, which is printed with the sign that climbs.
 */
public final class GradientTrainer implements NetworkTrainer {
    private final ComplexNetwork network;
    private final double rate;

    public GradientTrainer(ComplexNetwork network, double rate) {
        this.network = network;
        this.rate = rate;
    }

    @Override
    public void train(double errorRe, double errorIm) {
        Sensitivity sensitivity = network.outputSensitivity();
        network.weights().addConjugate(rate * errorRe, rate * errorIm, sensitivity.direct());
        network.weights().add(rate * errorRe, -rate * errorIm, sensitivity.conjugate());
    }
}
