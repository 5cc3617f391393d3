package org.eqsweep.internal.equalizer.neural.shape;

/**
 * The layout of the Elman network. A hidden neuron's inputs are [1, r(k), u(k), x(k-1)] (eq. 6), and the weights are the
 * hidden neurons' in turn, then the output's (eq. 12).
 *
 * @param forward m, the received samples
 * @param feedback n, the past decisions
 * @param hidden p, the hidden neurons
 */
public record ElmanShape(int forward, int feedback, int hidden, int delay) {
    public int firstSample() {
        return 1;
    }

    public int firstDecision() {
        return 1 + forward;
    }

    public int firstState() {
        return 1 + forward + feedback;
    }

    public int fanIn() {
        return firstState() + hidden;
    }

    public int weight(int neuron, int input) {
        return neuron * fanIn() + input;
    }

    public int outputBias() {
        return hidden * fanIn();
    }

    public int outputWeight(int neuron) {
        return outputBias() + 1 + neuron;
    }

    /** L. */
    public int weights() {
        return outputWeight(hidden);
    }
}
