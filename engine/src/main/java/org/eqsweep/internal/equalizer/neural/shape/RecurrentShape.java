package org.eqsweep.internal.equalizer.neural.shape;

/**
 * The layout of the fully recurrent network. Each neuron's inputs are the bias, the received samples and the last output
 * of every neuron, with the last decision in place of neuron 0's.
 */
public record RecurrentShape(int forward, int neurons, int delay) {
    public int firstSample() {
        return 1;
    }

    /** The input that carries a neuron's last output; for neuron 0, the last decision. */
    public int recurrent(int neuron) {
        return 1 + forward + neuron;
    }

    public int fanIn() {
        return recurrent(neurons);
    }

    public int weight(int neuron, int input) {
        return neuron * fanIn() + input;
    }

    public int weights() {
        return neurons * fanIn();
    }
}
