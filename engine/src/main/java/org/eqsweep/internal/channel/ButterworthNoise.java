package org.eqsweep.internal.channel;

import org.eqsweep.api.RandomStream;

/**
 * Independent white Gaussian noises, each through a second-order Butterworth low-pass filter and scaled to unit variance,
 * stationary from the first sample.
 *
 * <p>The filter is the analog one with its two integrators made trapezoidal, which is the usual bilinear design. Unlike
 * the direct form it stays well conditioned as the cutoff goes to zero, and its stationary state is simple: with
 * g = tan(π cutoff / 2) and unit white input, the two states are independent, each of variance g / √2. They are kept
 * here divided by that deviation.
 */
final class ButterworthNoise {
    private static final double DAMPING = Math.sqrt(2);

    private final RandomStream random;
    private final double[] bandState;
    private final double[] lowState;
    private final double g;
    private final double drive;
    private final double loopGain;
    private final double toUnitVariance;

    /** The cutoff is a share of Nyquist, from 0 and below 1. */
    ButterworthNoise(int count, double cutoff, RandomStream random) {
        this.random = random;
        g = StrictMath.tan(Math.PI * cutoff / 2);
        drive = Math.sqrt(DAMPING * g);
        loopGain = 1 / (1 + DAMPING * g + g * g);
        // The output is loopGain · (g · bandState + (1 + √2 g) · lowState + g · drive · input).
        double fromLowState = 1 + DAMPING * g;
        toUnitVariance = 1 / (loopGain * Math.sqrt(g * g + fromLowState * fromLowState + g * g * drive * drive));
        bandState = new double[count];
        lowState = new double[count];
        for (int i = 0; i < count; i++) {
            bandState[i] = random.gaussian();
            lowState[i] = random.gaussian();
        }
    }

    /** The deviation of the unscaled filter's output, for white input of unit deviation. */
    double gain() {
        return Math.sqrt(g / DAMPING) / toUnitVariance;
    }

    /** The next sample of noise number i. */
    double next(int i) {
        double band = loopGain * (bandState[i] - g * lowState[i] + drive * random.gaussian());
        double low = lowState[i] + g * band;
        bandState[i] = 2 * band - bandState[i];
        lowState[i] = 2 * low - lowState[i];
        return toUnitVariance * low;
    }
}
