package org.eqsweep.internal.equalizer.neural;

import java.util.Arrays;
import org.eqsweep.internal.dsp.DelayLine;
import org.eqsweep.internal.equalizer.neural.shape.ElmanShape;

/**
 * The recurrent equalizer's network (eqs. 6 and 7), apart from its weights, which belong to the trainer. It remembers as
 * many steps as back-propagation through time needs.
 */
final class ElmanNetwork {
    private final ElmanShape shape;

    /** [1, r(k), u(k), x(k-1)]. */
    private final double[] input;

    /** The last steps, newest first. */
    private final Step[] past;

    /** ∂y(k)/∂x of the step that back-propagation has reached, and the same through tanh. */
    private final double[] stateGradient;

    private final double[] netGradient;

    private record Step(double[] input, double[] state, double[] weights) {}

    ElmanNetwork(ElmanShape shape, int depth) {
        this.shape = shape;
        input = new double[shape.fanIn()];
        input[0] = 1;
        past = new Step[depth];
        for (int age = 0; age < depth; age++) {
            past[age] = new Step(new double[shape.fanIn()], new double[shape.hidden()], new double[shape.weights()]);
        }
        stateGradient = new double[shape.hidden()];
        netGradient = new double[shape.hidden()];
    }

    void pushSample(double sample) {
        DelayLine.shiftIn(input, shape.firstSample(), shape.forward(), sample);
    }

    void pushDecision(double symbol) {
        DelayLine.shiftIn(input, shape.firstDecision(), shape.feedback(), symbol);
    }

    /** Moves the state from x(k-1) to x(k), and returns y(k). */
    double step(double[] weights) {
        System.arraycopy(past[0].state, 0, input, shape.firstState(), shape.hidden());
        Step now = past[past.length - 1];
        System.arraycopy(past, 0, past, 1, past.length - 1);
        past[0] = now;
        System.arraycopy(input, 0, now.input, 0, input.length);
        System.arraycopy(weights, 0, now.weights, 0, weights.length);
        return evaluate(weights, now.state);
    }

    /** What y(k) is under these weights, from the same x(k-1). Leaves their x(k) in {@code state}. */
    double evaluate(double[] weights, double[] state) {
        double output = weights[shape.outputBias()];
        for (int neuron = 0; neuron < shape.hidden(); neuron++) {
            double net = 0;
            for (int i = 0; i < input.length; i++) {
                net += weights[shape.weight(neuron, i)] * input[i];
            }
            state[neuron] = StrictMath.tanh(net); // eq. 6
            output += weights[shape.outputWeight(neuron)] * state[neuron]; // eq. 7
        }
        return output;
    }

    /** H(k) = ∂y(k)/∂w by truncated back-propagation through time: eqs. 22-24. Each step uses the weights it had. */
    void differentiate(double[] jacobian) {
        Arrays.fill(jacobian, 0);
        jacobian[shape.outputBias()] = 1;
        for (int neuron = 0; neuron < shape.hidden(); neuron++) {
            jacobian[shape.outputWeight(neuron)] = past[0].state[neuron]; // eq. 22
            stateGradient[neuron] = past[0].weights[shape.outputWeight(neuron)];
        }
        for (Step step : past) {
            for (int neuron = 0; neuron < shape.hidden(); neuron++) {
                netGradient[neuron] = stateGradient[neuron] * (1 - step.state[neuron] * step.state[neuron]);
                for (int i = 0; i < input.length; i++) {
                    jacobian[shape.weight(neuron, i)] += netGradient[neuron] * step.input[i]; // eqs. 23, 24
                }
            }
            for (int from = 0; from < shape.hidden(); from++) {
                stateGradient[from] = 0;
                for (int to = 0; to < shape.hidden(); to++) {
                    stateGradient[from] += netGradient[to] * step.weights[shape.weight(to, shape.firstState() + from)];
                }
            }
        }
    }
}
