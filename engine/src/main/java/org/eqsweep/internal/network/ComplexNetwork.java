package org.eqsweep.internal.network;

import java.util.Arrays;
import org.eqsweep.api.RandomStream;

/**
 * y(k) = Φ(W u(k)), with the sensitivities of real-time recurrent learning: Goh and Mandic, eqs. 4.1-4.3 and B.6; Coelho
 * and Biondi, eqs. 1 and 19. The weights are not conjugated, and the first neuron is the output.
 */
public final class ComplexNetwork {
    private final Topology topology;
    private final Activation activation;

    /** If so, B stays zero and is not propagated. */
    private final boolean holomorphic;

    private final ComplexVector weights;
    private final ComplexVector input;
    private final ComplexVector outputs;

    /** By neuron: of the latest step, and of the one before. */
    private Sensitivity[] sensitivities;

    private Sensitivity[] earlier;

    /** Starts at rest, with each part of each weight uniform in ±{@code weightLimit}. */
    public ComplexNetwork(Topology topology, Activation activation, double weightLimit, RandomStream random) {
        this.topology = topology;
        this.activation = activation;
        holomorphic = activation == Activation.COMPLEX_TANH && !topology.conjugateFeedback();
        weights = ComplexVector.zeros(topology.weights());
        for (int i = 0; i < weights.length(); i++) {
            weights.set(i, random.uniform(-weightLimit, weightLimit), random.uniform(-weightLimit, weightLimit));
        }
        input = ComplexVector.zeros(topology.fanIn());
        if (topology.bias()) {
            input.set(topology.firstFeedback() - 1, 1, 1);
        }
        outputs = ComplexVector.zeros(topology.neurons());
        sensitivities = zeroSensitivities(topology);
        earlier = zeroSensitivities(topology);
    }

    private static Sensitivity[] zeroSensitivities(Topology topology) {
        Sensitivity[] zeros = new Sensitivity[topology.neurons()];
        Arrays.setAll(zeros, neuron -> Sensitivity.zeros(topology.weights()));
        return zeros;
    }

    public void push(double re, double im) {
        input.shiftIn(0, topology.taps(), re, im);
        if (topology.conjugateInputs()) {
            input.shiftIn(topology.taps(), topology.taps(), re, -im);
        }
    }

    /** Moves the outputs from y(k-1) to y(k). */
    public void step() {
        feedBack();
        int fanIn = input.length();
        for (int neuron = 0; neuron < outputs.length(); neuron++) {
            double netRe = 0;
            double netIm = 0;
            for (int i = 0, at = neuron * fanIn; i < fanIn; i++, at++) {
                netRe += weights.re()[at] * input.re()[i] - weights.im()[at] * input.im()[i];
                netIm += weights.re()[at] * input.im()[i] + weights.im()[at] * input.re()[i];
            }
            activation.apply(netRe, netIm, outputs, neuron);
        }
    }

    private void feedBack() {
        int neurons = topology.neurons();
        for (int neuron = 0, at = topology.firstFeedback(); neuron < neurons; neuron++, at++) {
            input.set(at, outputs.re()[neuron], outputs.im()[neuron]);
            if (topology.conjugateFeedback()) {
                input.set(at + neurons, outputs.re()[neuron], -outputs.im()[neuron]);
            }
        }
    }

    /** Brings the sensitivities up to the last step. While the network learns, it follows every step, before any push. */
    public void differentiate() {
        Sensitivity[] spare = earlier;
        earlier = sensitivities;
        sensitivities = spare;
        for (int neuron = 0; neuron < outputs.length(); neuron++) {
            differentiateNet(neuron, sensitivities[neuron]);
            activation.chain(outputs.re()[neuron], outputs.im()[neuron], sensitivities[neuron]);
        }
    }

    /** Of a neuron's net input: A = U + W_f A' + W_g B'* and B = W_f B' + W_g A'*, where ' marks the step before. */
    private void differentiateNet(int neuron, Sensitivity net) {
        int firstWeight = neuron * input.length();
        net.clear();
        input.copyTo(0, net.direct(), firstWeight, input.length()); // U
        for (int from = 0; from < earlier.length; from++) {
            Sensitivity source = earlier[from];
            int f = firstWeight + topology.firstFeedback() + from; // in W_f, the weights on y
            net.direct().add(weights.re()[f], weights.im()[f], source.direct());
            if (!holomorphic) {
                net.conjugate().add(weights.re()[f], weights.im()[f], source.conjugate());
            }
            if (topology.conjugateFeedback()) {
                int g = f + topology.neurons(); // in W_g, the weights on y*
                net.direct().addConjugate(weights.re()[g], weights.im()[g], source.conjugate());
                net.conjugate().addConjugate(weights.re()[g], weights.im()[g], source.direct());
            }
        }
    }

    /** Whether no neuron's sensitivity to any weight is above the limit in modulus, or NaN. */
    public boolean hasSensitivitiesWithin(double limit) {
        for (Sensitivity sensitivity : sensitivities) {
            if (!sensitivity.direct().isWithin(limit)
                    || !(holomorphic || sensitivity.conjugate().isWithin(limit))) {
                return false;
            }
        }
        return true;
    }

    /** Zeroes the outputs and their sensitivities. The weights and the samples stay. */
    public void rest() {
        outputs.clear();
        for (Sensitivity sensitivity : sensitivities) {
            sensitivity.clear();
        }
    }

    public double outputRe() {
        return outputs.re()[0];
    }

    public double outputIm() {
        return outputs.im()[0];
    }

    public boolean isFinite() {
        return weights.isFinite() && outputs.isFinite();
    }

    /** The weights themselves, for a trainer to move. */
    ComplexVector weights() {
        return weights;
    }

    Sensitivity outputSensitivity() {
        return sensitivities[0];
    }
}
