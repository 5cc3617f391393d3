package org.eqsweep.internal.equalizer.neural.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.eqsweep.internal.lanes.VectorRows.SPECIES;
import static org.eqsweep.internal.lanes.VectorRows.row;

import jdk.incubator.vector.DoubleVector;
import org.eqsweep.internal.equalizer.neural.shape.ElmanShape;
import org.eqsweep.internal.lanes.VectorRows;

/** The Elman network's Jacobian by truncated back-propagation through time: eqs. 22-24. */
final class Backpropagation {
    private final ElmanShape shape;

    /** The steps before this one, newest first. */
    private final Step[] past;

    private final double[] stateGradient;
    private final double[] netGradient;

    private record Step(double[] input, double[] state, double[] weights) {}

    Backpropagation(ElmanShape shape, int depth) {
        this.shape = shape;
        past = new Step[depth - 1];
        for (int age = 0; age < past.length; age++) {
            past[age] = new Step(
                    VectorRows.allocate(shape.fanIn()),
                    VectorRows.allocate(1 + shape.hidden()),
                    VectorRows.allocate(shape.weights()));
        }
        stateGradient = VectorRows.allocate(shape.hidden());
        netGradient = VectorRows.allocate(shape.hidden());
    }

    /** Differentiates the network's last output. Must be called at every step, before the weights move. */
    void differentiate(ElmanKernel network, double[] jacobian) {
        int hidden = shape.hidden();
        FusedRows.copy(network.state, row(0), jacobian, row(shape.outputBias()), 1 + hidden); // eq. 22
        throughTanh(network.weights, row(shape.outputWeight(0)), network.state);
        for (int neuron = 0; neuron < hidden; neuron++) { // eq. 23
            FusedRows.scale(
                    netGradient,
                    row(neuron),
                    network.input,
                    row(0),
                    shape.fanIn(),
                    jacobian,
                    row(shape.weight(neuron, 0)));
        }
        if (past.length > 0) {
            addEarlierSteps(network.weights, jacobian);
            remember(network);
        }
    }

    /** Eq. 24. */
    private void addEarlierSteps(double[] weights, double[] jacobian) {
        int hidden = shape.hidden();
        double[] laterWeights = weights;
        for (Step step : past) {
            FusedRows.scale(
                    netGradient,
                    row(0),
                    laterWeights,
                    row(shape.weight(0, shape.firstState())),
                    hidden,
                    stateGradient,
                    row(0));
            for (int to = 1; to < hidden; to++) {
                FusedRows.addScaled(
                        netGradient,
                        row(to),
                        laterWeights,
                        row(shape.weight(to, shape.firstState())),
                        hidden,
                        stateGradient,
                        row(0));
            }
            throughTanh(stateGradient, row(0), step.state);
            for (int neuron = 0; neuron < hidden; neuron++) {
                FusedRows.addScaled(
                        netGradient,
                        row(neuron),
                        step.input,
                        row(0),
                        shape.fanIn(),
                        jacobian,
                        row(shape.weight(neuron, 0)));
            }
            laterWeights = step.weights;
        }
    }

    /** netGradient = gradient · (1 - x²). */
    private void throughTanh(double[] gradient, int at, double[] state) {
        for (int neuron = 0; neuron < shape.hidden(); neuron++) {
            DoubleVector x = fromArray(SPECIES, state, row(1 + neuron));
            DoubleVector slope = DoubleVector.broadcast(SPECIES, 1).sub(x.mul(x));
            fromArray(SPECIES, gradient, at + neuron * VectorRows.WIDTH)
                    .mul(slope)
                    .intoArray(netGradient, row(neuron));
        }
    }

    private void remember(ElmanKernel network) {
        Step now = past[past.length - 1];
        System.arraycopy(past, 0, past, 1, past.length - 1);
        past[0] = now;
        System.arraycopy(network.input, 0, now.input, 0, now.input.length);
        System.arraycopy(network.state, 0, now.state, 0, now.state.length);
        System.arraycopy(network.weights, 0, now.weights, 0, now.weights.length);
    }
}
