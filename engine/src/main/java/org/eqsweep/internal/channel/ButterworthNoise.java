package org.eqsweep.internal.channel;

import static java.lang.Math.fma;

import java.util.function.IntToDoubleFunction;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;
import org.eqsweep.internal.lanes.LaneRandom;

/**
 * Taps that are independent white Gaussian noises, each through a second-order Butterworth low-pass filter and given a mean and a
 * deviation, stationary from the first sample.
 *
 * <p>The filter is the analog one with its two integrators made trapezoidal, which is the usual bilinear design. Unlike
 * the direct form it stays well conditioned as the cutoff goes to zero, and its stationary state is simple: with
 * g = tan(π cutoff / 2) and unit white input, the two states are independent, each of variance g / √2. They are kept
 * here divided by that deviation.
 */
final class ButterworthNoise implements LaneChannel {
    private static final double DAMPING = Math.sqrt(2);

    /** About how many Gaussian numbers a trial draws at a time. */
    private static final int DRAWN_AHEAD = 256;

    private final LaneRandom random;
    private final int length;
    private final int parts;

    /** By part, tap and lane, as a step's inputs lie. */
    private final double[] means;

    private final double[] scales;
    private final double[] bandState;
    private final double[] lowState;
    private final LaneArray inputs;
    private final double g;
    private final double drive;
    private final double loopGain;
    private int nextInput;

    /** Complex means make both parts of each tap move, each with the tap's deviation. The cutoff is a share of Nyquist, from 0 and below 1. */
    ButterworthNoise(Taps mean, IntToDoubleFunction deviation, double cutoff, LaneMath lanes, LaneRandom random) {
        this.random = random;
        g = StrictMath.tan(Math.PI * cutoff / 2);
        drive = Math.sqrt(DAMPING * g);
        loopGain = 1 / (1 + DAMPING * g + g * g);
        length = mean.length();
        parts = mean.isComplex() ? 2 : 1;
        int noises = parts * length;
        inputs = lanes.array((1 + DRAWN_AHEAD / noises) * noises, false);
        nextInput = inputs.data().length;
        means = new double[noises * lanes.width()];
        scales = new double[means.length];
        bandState = new double[means.length];
        lowState = new double[means.length];
        for (int noise = 0; noise < noises; noise++) {
            int i = noise * lanes.width();
            for (RandomStream stream : random.streams()) {
                means[i] = noise < length ? mean.re(noise) : mean.im(noise - length);
                scales[i] = deviation.applyAsDouble(noise % length) / outputDeviation(g);
                bandState[i] = stream.gaussian();
                lowState[i++] = stream.gaussian();
            }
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

    @Override
    public void advance(LaneArray taps) {
        double[] input = inputs.data();
        if (nextInput == input.length) {
            random.gaussians(inputs);
            nextInput = inputs.index(0);
        }
        double[] samples = taps.data();
        int width = taps.width();
        for (int noise = 0, i = 0; noise != parts * length; noise++) {
            int at = noise < length ? taps.index(noise) : taps.index(noise - length) + width;
            for (int end = i + width; i != end; i++) {
                double band = loopGain * fma(drive, input[nextInput + i], fma(-g, lowState[i], bandState[i]));
                double low = fma(g, band, lowState[i]);
                bandState[i] = fma(2, band, -bandState[i]);
                lowState[i] = fma(2, low, -lowState[i]);
                samples[at++] = fma(scales[i], low, means[i]);
            }
        }
        nextInput += means.length;
    }
}
