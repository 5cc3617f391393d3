package org.eqsweep.internal.equalizer.neural;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.dsp.DelayLine;
import org.eqsweep.internal.equalizer.neural.shape.RecurrentShape;

/** A fully recurrent tanh network under real-time recurrent learning (Williams and Zipser). Neuron 0 is the output. */
final class RtrlEqualizer implements Equalizer {
    private final RecurrentShape shape;
    private final Modulation modulation;
    private final double rate;

    /** A row a neuron. */
    private final DMatrixRMaj weights;

    private final DMatrixRMaj input;
    private final DMatrixRMaj outputs;

    /** The weights on the neurons' last outputs. Column 0 stays zero: a decision has no derivative. */
    private final DMatrixRMaj recurrentWeights;

    /** ∂(output of the row's neuron)/∂(the column's weight). */
    private final DMatrixRMaj sensitivities;

    private final DMatrixRMaj netSensitivities;

    RtrlEqualizer(RecurrentShape shape, Modulation modulation, double[] weights, double rate) {
        this.shape = shape;
        this.modulation = modulation;
        this.rate = rate;
        this.weights = DMatrixRMaj.wrap(shape.neurons(), shape.fanIn(), weights);
        input = new DMatrixRMaj(shape.fanIn(), 1);
        input.set(0, 1);
        outputs = new DMatrixRMaj(shape.neurons(), 1);
        recurrentWeights = new DMatrixRMaj(shape.neurons(), shape.neurons());
        sensitivities = new DMatrixRMaj(shape.neurons(), shape.weights());
        netSensitivities = sensitivities.createLike();
    }

    @Override
    public int delay() {
        return shape.delay();
    }

    @Override
    public void push(double re, double im) {
        DelayLine.shiftIn(input.data, shape.firstSample(), shape.forward(), re);
    }

    @Override
    public int decide() {
        System.arraycopy(outputs.data, 1, input.data, shape.recurrent(1), shape.neurons() - 1);
        CommonOps_DDRM.mult(weights, input, outputs);
        CommonOps_DDRM.apply(outputs, StrictMath::tanh);
        return modulation.decide(outputRe(), 0);
    }

    @Override
    public double outputRe() {
        return outputs.get(0);
    }

    @Override
    public void adapt(int symbol) {
        advanceSensitivities();
        double step = rate * (modulation.re(symbol) - outputRe());
        for (int weight = 0; weight < shape.weights(); weight++) {
            weights.data[weight] += step * sensitivity(weight);
        }
    }

    /** S(k) = diag(1 - y(k)²) (W_recurrent S(k-1) + U(k)), where U holds the input under each neuron's own weights. */
    private void advanceSensitivities() {
        int neurons = shape.neurons();
        CommonOps_DDRM.extract(weights, 0, neurons, shape.recurrent(1), shape.fanIn(), recurrentWeights, 0, 1);
        CommonOps_DDRM.mult(recurrentWeights, sensitivities, netSensitivities);
        for (int neuron = 0; neuron < neurons; neuron++) {
            for (int i = 0; i < shape.fanIn(); i++) {
                netSensitivities.add(neuron, shape.weight(neuron, i), input.get(i));
            }
            double slope = 1 - outputs.get(neuron) * outputs.get(neuron);
            for (int weight = 0; weight < shape.weights(); weight++) {
                sensitivities.unsafe_set(neuron, weight, slope * netSensitivities.unsafe_get(neuron, weight));
            }
        }
    }

    /** ∂(the output)/∂(a weight), as of the last {@link #adapt}. */
    double sensitivity(int weight) {
        return sensitivities.unsafe_get(0, weight);
    }

    @Override
    public void feedBack(int symbol) {
        input.set(shape.recurrent(0), modulation.re(symbol));
    }

    @Override
    public boolean isFinite() {
        return Arrays.stream(weights.data).allMatch(Double::isFinite);
    }
}
