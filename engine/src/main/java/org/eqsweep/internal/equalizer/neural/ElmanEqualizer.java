package org.eqsweep.internal.equalizer.neural;

import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.kalman.KalmanFilter;

/** The Elman network with decision feedback, whose weights are the state of a Kalman filter (eqs. 9 and 10). */
final class ElmanEqualizer implements Equalizer {
    /** Moves the weights, given the error of the network's last output. */
    interface Trainer {
        void train(double output, double error);
    }

    private final int delay;
    private final Modulation modulation;
    private final ElmanNetwork network;
    private final KalmanFilter weights;
    private final Trainer trainer;
    private double output;

    ElmanEqualizer(int delay, Modulation modulation, ElmanNetwork network, KalmanFilter weights, Trainer trainer) {
        this.delay = delay;
        this.modulation = modulation;
        this.network = network;
        this.weights = weights;
        this.trainer = trainer;
    }

    @Override
    public int delay() {
        return delay;
    }

    @Override
    public void push(double re, double im) {
        network.pushSample(re);
    }

    @Override
    public int decide() {
        output = network.step(weights.stateRe());
        return modulation.decide(output, 0); // eq. 8
    }

    @Override
    public double outputRe() {
        return output;
    }

    @Override
    public void adapt(int symbol) {
        trainer.train(output, modulation.re(symbol) - output);
    }

    @Override
    public void feedBack(int symbol) {
        network.pushDecision(modulation.re(symbol));
    }

    @Override
    public boolean isFinite() {
        return weights.isFinite();
    }
}
