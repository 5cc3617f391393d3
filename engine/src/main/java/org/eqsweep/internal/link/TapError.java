package org.eqsweep.internal.link;

import java.util.Arrays;
import org.eqsweep.internal.equalizer.TapEstimator;

/**
 * Iltis et al., eq. 39: the squared error per tap, averaged over a bank's estimates by their probabilities. A blind bank
 * keeps several rotations of the channel alive at once, so each estimate is taken under its own best rotation.
 */
final class TapError {
    private final Rotation[] rotations;
    private final double[] re;
    private final double[] im;

    TapError(LinkCell cell) {
        rotations = Rotation.symmetries(cell.modulation()).stream()
                .limit(cell.isBlind() ? Integer.MAX_VALUE : 1)
                .toArray(Rotation[]::new);
        re = new double[cell.source().length()];
        im = new double[re.length];
    }

    double of(TapEstimator estimator, double[] trueRe, double[] trueIm) {
        double error = 0;
        for (int estimate = 0; estimate < estimator.estimates(); estimate++) {
            double probability = estimator.probability(estimate);
            if (probability == 0) {
                continue;
            }
            Arrays.fill(re, 0);
            Arrays.fill(im, 0);
            estimator.copyTaps(estimate, re, im);
            double least = Double.POSITIVE_INFINITY;
            for (Rotation rotation : rotations) {
                least = Math.min(least, distance(rotation, trueRe, trueIm));
            }
            error += probability * least;
        }
        return error / estimator.unknownTaps(re.length);
    }

    private double distance(Rotation rotation, double[] trueRe, double[] trueIm) {
        double sum = 0;
        for (int tap = 0; tap < re.length; tap++) {
            double errorRe = rotation.re(re[tap], im[tap]) - trueRe[tap];
            double errorIm = rotation.im(re[tap], im[tap]) - trueIm[tap];
            sum += errorRe * errorRe + errorIm * errorIm;
        }
        return sum;
    }
}
