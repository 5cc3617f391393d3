package org.eqsweep.internal.equalizer.neural;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.equalizer.neural.shape.ElmanShape;
import org.eqsweep.internal.equalizer.neural.shape.RecurrentShape;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DerivativesTest {
    private static final double STEP = 1e-6;

    /** BPTT(t) is the derivative when only the last t steps see the changed weight. */
    @ParameterizedTest
    @CsvSource({"3, 2, 3, 1", "3, 2, 3, 4", "1, 0, 1, 2", "5, 1, 4, 20"})
    void jacobianMatchesFiniteDifferences(int forward, int feedback, int hidden, int depth) {
        ElmanShape shape = new ElmanShape(forward, feedback, hidden, 0);
        double[] weights = new Random(1).doubles(shape.weights(), -0.8, 0.8).toArray();
        ElmanNetwork network = new ElmanNetwork(shape, depth);
        runElman(network, weights, weights, depth);
        double[] jacobian = new double[weights.length];
        network.differentiate(jacobian);

        assertThat(jacobian)
                .containsExactly(
                        gradient(weights, changed -> runElman(new ElmanNetwork(shape, 1), weights, changed, depth)),
                        within(1e-8));
    }

    @ParameterizedTest
    @CsvSource({"3, 4", "2, 1", "4, 6"})
    void rtrlSensitivitiesMatchFiniteDifferences(int forward, int neurons) {
        RecurrentShape shape = new RecurrentShape(forward, neurons, 0);
        double[] weights = new Random(1).doubles(shape.weights(), -0.6, 0.6).toArray();
        RtrlEqualizer network = runRecurrent(shape, weights);

        assertThat(IntStream.range(0, weights.length)
                        .mapToDouble(network::sensitivity)
                        .toArray())
                .containsExactly(
                        gradient(
                                weights, changed -> runRecurrent(shape, changed).outputRe()),
                        within(1e-8));
    }

    private static double runElman(ElmanNetwork network, double[] early, double[] late, int lateSteps) {
        Random random = new Random(2);
        double output = 0;
        for (int left = 12; left > 0; left--) {
            network.pushDecision(random.nextBoolean() ? 1 : -1);
            network.pushSample(random.nextGaussian());
            output = network.step(left <= lateSteps ? late : early);
        }
        return output;
    }

    private static RtrlEqualizer runRecurrent(RecurrentShape shape, double[] weights) {
        Random random = new Random(2);
        RtrlEqualizer network = new RtrlEqualizer(shape, Modulation.BPSK, weights, 0);
        for (int k = 0; k < 25; k++) {
            network.push(random.nextGaussian(), 0);
            network.decide();
            network.adapt(1);
            network.feedBack(random.nextInt(2));
        }
        return network;
    }

    private static double[] gradient(double[] at, ToDoubleFunction<double[]> function) {
        double[] gradient = new double[at.length];
        for (int i = 0; i < at.length; i++) {
            double[] up = at.clone();
            double[] down = at.clone();
            up[i] += STEP;
            down[i] -= STEP;
            gradient[i] = (function.applyAsDouble(up) - function.applyAsDouble(down)) / (2 * STEP);
        }
        return gradient;
    }
}
