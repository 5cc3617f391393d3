package org.eqsweep.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.eqsweep.api.RandomStream;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ComplexNetworkTest {
    private static final double STEP = 1e-6;
    private static final int STEPS = 12;

    @ParameterizedTest
    @CsvSource({
        "SPLIT_TANH, 1, false, false",
        "SPLIT_TANH, 3, false, false",
        "SPLIT_TANH, 2, true, true",
        "COMPLEX_TANH, 3, false, false",
        "COMPLEX_TANH, 3, true, false",
        "COMPLEX_TANH, 3, false, true",
        "COMPLEX_TANH, 2, true, true"
    })
    void sensitivitiesMatchCentralDifferences(
            Activation activation, int neurons, boolean conjugateInputs, boolean conjugateFeedback) {
        Topology topology = new Topology(neurons, 3, conjugateInputs, true, conjugateFeedback);
        Sensitivity sensitivity = run(topology, activation, 0, 0, 0).outputSensitivity();
        for (int i = 0; i < topology.weights(); i++) {
            double[] byRe = slope(topology, activation, i, STEP, 0);
            double[] byIm = slope(topology, activation, i, 0, STEP);
            // A and B are (∂y/∂Re w ∓ j ∂y/∂Im w) / 2.
            assertThat(sensitivity.direct().re()[i]).isCloseTo((byRe[0] + byIm[1]) / 2, within(1e-8));
            assertThat(sensitivity.direct().im()[i]).isCloseTo((byRe[1] - byIm[0]) / 2, within(1e-8));
            assertThat(sensitivity.conjugate().re()[i]).isCloseTo((byRe[0] - byIm[1]) / 2, within(1e-8));
            assertThat(sensitivity.conjugate().im()[i]).isCloseTo((byRe[1] + byIm[0]) / 2, within(1e-8));
        }
    }

    @ParameterizedTest
    @EnumSource(Activation.class)
    void gradientTrainerDescendsHalfTheSquaredError(Activation activation) {
        Topology topology = new Topology(2, 3, false, true, true);
        ComplexVector before = run(topology, activation, 0, 0, 0).weights();
        ComplexNetwork network = run(topology, activation, 0, 0, 0);
        new GradientTrainer(network, 0.1).train(0.3, -0.7);
        for (int i = 0; i < topology.weights(); i++) {
            double[] byRe = slope(topology, activation, i, STEP, 0);
            double[] byIm = slope(topology, activation, i, 0, STEP);
            assertThat(network.weights().re()[i] - before.re()[i])
                    .isCloseTo(0.1 * (0.3 * byRe[0] - 0.7 * byRe[1]), within(1e-9));
            assertThat(network.weights().im()[i] - before.im()[i])
                    .isCloseTo(0.1 * (0.3 * byIm[0] - 0.7 * byIm[1]), within(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "0.3, -0.8", "-2, 1.5", "0.01, 1.6", "15, 40"})
    void activationsMatchTheirClosedForms(double x, double y) {
        ComplexVector outputs = ComplexVector.zeros(2);
        Activation.SPLIT_TANH.apply(x, y, outputs, 0);
        Activation.COMPLEX_TANH.apply(x, y, outputs, 1);
        double below = Math.cosh(2 * x) + Math.cos(2 * y);
        assertThat(outputs.re()).containsExactly(new double[] {Math.tanh(x), Math.sinh(2 * x) / below}, within(1e-11));
        assertThat(outputs.im()).containsExactly(new double[] {Math.tanh(y), Math.sin(2 * y) / below}, within(1e-11));
    }

    @ParameterizedTest
    @EnumSource(Activation.class)
    void activationsSaturateWhereTheExponentialOverflows(Activation activation) {
        ComplexVector outputs = ComplexVector.zeros(2);
        activation.apply(1e4, 0, outputs, 0);
        activation.apply(-1e4, 0, outputs, 1);
        assertThat(outputs.re()).containsExactly(1, -1);
        assertThat(outputs.im()).containsExactly(0, 0);
    }

    /** The derivatives of the output's two parts along a change to one weight. */
    private static double[] slope(Topology topology, Activation activation, int weight, double re, double im) {
        ComplexNetwork above = run(topology, activation, weight, re, im);
        ComplexNetwork below = run(topology, activation, weight, -re, -im);
        return new double[] {
            (above.outputRe() - below.outputRe()) / (2 * STEP), (above.outputIm() - below.outputIm()) / (2 * STEP)
        };
    }

    /** Always the same network and samples, with one weight moved and then all frozen. */
    private static ComplexNetwork run(Topology topology, Activation activation, int weight, double re, double im) {
        RandomStream random = new SeededStream(1, 0, Purpose.RECEIVER);
        ComplexNetwork network = new ComplexNetwork(topology, activation, 0.3, random);
        network.weights().re()[weight] += re;
        network.weights().im()[weight] += im;
        for (int k = 0; k < STEPS; k++) {
            network.push(random.uniform(-0.5, 0.5), random.uniform(-0.5, 0.5));
            network.step();
            network.differentiate();
        }
        return network;
    }
}
