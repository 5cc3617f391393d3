package org.eqsweep.internal.channel;

import static java.lang.Math.fma;

import java.util.function.IntToDoubleFunction;
import org.eqsweep.api.RandomStream;

/**
 * Independent white Gaussian noises, each through a second-order Butterworth low-pass filter and given a mean and a
 * deviation, stationary from the first sample.
 *
 * <p>The filter is the analog one with its two integrators made trapezoidal, which is the usual bilinear design. Unlike
 * the direct form it stays well conditioned as the cutoff goes to zero, and its stationary state is simple: with
 * g = tan(π cutoff / 2) and unit white input, the two states are independent, each of variance g / √2. They are kept
 * here divided by that deviation.
 */
final class ButterworthNoise {
    private static final double DAMPING = Math.sqrt(2);

    private final RandomStream random;
    private final double[] means;
    private final double[] scales;
    private final double[] bandState;
    private final double[] lowState;
    private final double g;
    private final double drive;
    private final double loopGain;

    /** The mean and the deviation are by the noise's number. The cutoff is a share of Nyquist, from 0 and below 1. */
    ButterworthNoise(
            int count, IntToDoubleFunction mean, IntToDoubleFunction deviation, double cutoff, RandomStream random) {
        this.random = random;
        g = StrictMath.tan(Math.PI * cutoff / 2);
        drive = Math.sqrt(DAMPING * g);
        loopGain = 1 / (1 + DAMPING * g + g * g);
        double unscaled = outputDeviation(g);
        means = new double[count];
        scales = new double[count];
        bandState = new double[count];
        lowState = new double[count];
        for (int i = 0; i < count; i++) {
            means[i] = mean.applyAsDouble(i);
            scales[i] = deviation.applyAsDouble(i) / unscaled;
            bandState[i] = random.gaussian();
            lowState[i] = random.gaussian();
        }
    }

    /** The deviation of the usual filter's output, for white input of unit deviation. */
    static double gain(double cutoff) {
        double g = StrictMath.tan(Math.PI * cutoff / 2);
        return Math.sqrt(g / DAMPING) * outputDeviation(g);
    }

    /** Of loopGain · (g · bandState + (1 + √2 g) · lowState + g · drive · input). */
    private static double outputDeviation(double g) {
        double fromLowState = 1 + DAMPING * g;
        return Math.sqrt(g * g + fromLowState * fromLowState + DAMPING * g * g * g) / (fromLowState + g * g);
    }

    /** The next sample of each noise. */
    void next(double[] samples) {
        for (int i = 0; i != means.length; i++) {
            double band = loopGain * fma(drive, random.gaussian(), fma(-g, lowState[i], bandState[i]));
            double low = fma(g, band, lowState[i]);
            bandState[i] = fma(2, band, -bandState[i]);
            lowState[i] = fma(2, low, -lowState[i]);
            samples[i] = fma(scales[i], low, means[i]);
        }
    }
}
