package org.eqsweep.internal.network;

import org.eqsweep.api.Key;
import org.eqsweep.api.SettingException;

/**
 * The inputs and size of a complex recurrent network. Every neuron sees u = [s, s*, 1 + j, y, y*], where s holds the last {@code taps} samples and y the last outputs.
 * The conjugates and the bias are optional.
 */
public record Topology(int neurons, int taps, boolean conjugateInputs, boolean bias, boolean conjugateFeedback) {
    public static final Key<Integer> NEURONS =
            Key.integer("neurons", 1, 1024, "Fully connected neurons, of which the first is the output");

    /** Where y starts in u. */
    int firstFeedback() {
        return (conjugateInputs ? 2 * taps : taps) + (bias ? 1 : 0);
    }

    /** The length of u. */
    public int fanIn() {
        return firstFeedback() + (conjugateFeedback ? 2 * neurons : neurons);
    }

    /** They lie neuron after neuron, each in the order of u. */
    public int weights() {
        return neurons * fanIn();
    }

    /**
     * Refuses a network that would not fit in memory beside the others of its block.
     *
     * @param covarianceNumbers how many real numbers the trainer keeps
     * @param tapsKey the key that sets {@code taps}
     */
    public void checkMemory(double covarianceNumbers, int maxMegabytes, Key<Integer> tapsKey) {
        // Each neuron has a sensitivity of four numbers a weight, for this step and the last.
        double megabytes = Double.BYTES * (8.0 * neurons * weights() + covarianceNumbers) / 1e6;
        if (megabytes > maxMegabytes) {
            throw new SettingException(
                    neurons > taps / 8 ? NEURONS : tapsKey,
                    "one trial's network would take " + (long) Math.ceil(megabytes) + " MB, and the limit is "
                            + maxMegabytes + " MB. Lower " + NEURONS + " or " + tapsKey + ".");
        }
    }
}
