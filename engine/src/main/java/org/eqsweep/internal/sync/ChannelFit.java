package org.eqsweep.internal.sync;

import java.util.Arrays;
import java.util.Optional;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.dsp.DelayLine;
import org.eqsweep.internal.kalman.KalmanFilter;

/**
 * A least-squares fit of a few taps to a capture's first known symbols.
 *
 * @param noise the variance that the fit leaves unexplained
 * @param offsetVariance of the error in the constant, where one was fitted too
 */
public record ChannelFit(Taps taps, double noise, double offsetRe, double offsetIm, double offsetVariance) {
    /** A fit needs this many more samples than it has unknowns. */
    private static final int LEAST_SPARE = 8;

    private static final int MOST_FOR_NOISE = 4096;

    /** The noise, from up to so many of the first symbols. Nothing if they are too few. */
    public static Optional<Double> noise(Timing timing, Samples symbols, Modulation modulation, int length, long most) {
        return of(timing, symbols, modulation, length, Math.min(most, Math.max(10L * length, MOST_FOR_NOISE)), 0)
                .map(fit -> Math.max(1e-6, fit.noise()));
    }

    /** With {@code constants} 1 or 0, to fit a constant or not. */
    static Optional<ChannelFit> of(
            Timing timing, Samples symbols, Modulation modulation, int length, long most, int constants) {
        long first = timing.firstSymbol();
        int count = (int) Math.min(Math.min(symbols.count(), timing.endSymbol()) - first, most);
        int size = length + constants;
        int spare = count - length - size + 1;
        if (spare < LEAST_SPARE) {
            return Optional.empty();
        }
        KalmanFilter taps = new KalmanFilter(size, true, 1e4);
        SampleCursor known = new SampleCursor(symbols, count);
        Capture.Reader reader = timing.capture().reader((long) count * timing.samplesPerSymbol());
        double[] re = new double[size];
        double[] im = new double[size];
        re[size - 1] = constants;
        double residual = 0;
        for (int k = 0; k < count; k++) {
            DelayLine.shiftIn(re, 0, length, modulation.re(known.symbolAt(first + k)));
            DelayLine.shiftIn(im, 0, length, modulation.im(known.symbolAt(first + k)));
            if (k >= length - 1) {
                reader.moveTo(timing.sample(first + k, 0, 1));
                double errorRe = reader.re() - taps.predictRe(re, im);
                double errorIm = reader.im() - taps.predictIm(re, im);
                double variance = 1 + taps.project(re, im);
                taps.correct(variance, errorRe, errorIm);
                residual += (errorRe * errorRe + errorIm * errorIm) / variance; // These sum to the fit's squared error.
            }
        }
        double noise = residual / spare;
        return Optional.of(new ChannelFit(
                Taps.complex(Arrays.copyOf(taps.stateRe(), length), Arrays.copyOf(taps.stateIm(), length)),
                noise,
                constants * taps.stateRe()[size - 1],
                constants * taps.stateIm()[size - 1],
                noise * taps.covarianceRe().get(size - 1, size - 1)));
    }
}
