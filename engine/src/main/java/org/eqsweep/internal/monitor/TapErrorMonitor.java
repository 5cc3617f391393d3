package org.eqsweep.internal.monitor;

import java.util.Arrays;
import java.util.List;
import org.eqsweep.api.Link;
import org.eqsweep.internal.equalizer.TapEstimator;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.receiver.ReceiverBuffers;
import org.eqsweep.internal.source.Chunk;

/**
 * Adds one trial's tap error to a learning curve: the squared error a tap, averaged over a filter bank's estimates by their
 * probabilities (Iltis et al., eq. 39). It belongs to the time of the sample, which no decision delay shifts. A blind bank keeps
 * several rotations of the channel alive at once, so each estimate is then taken under its own best rotation.
 */
public final class TapErrorMonitor implements Monitor.Stepwise {
    private final CurveBins bins;
    private final int lane;
    private final TapEstimator estimator;
    private final List<Rotation> rotations;
    private final double[] re;
    private final double[] im;
    /** Of the gain control, which the estimates have in them and the true taps do not. */
    private final double gain;

    private double binSum;

    public TapErrorMonitor(CurveBins bins, int lane, TapEstimator estimator, Link link, boolean blind, double gain) {
        this.gain = gain;
        this.bins = bins;
        this.lane = lane;
        this.estimator = estimator;
        rotations = Rotation.symmetries(link.modulation()).stream()
                .limit(blind ? Integer.MAX_VALUE : 1)
                .toList();
        re = new double[link.length()];
        im = new double[re.length];
    }

    @Override
    public boolean needsTaps() {
        return true;
    }

    @Override
    public void beforePeriod(Chunk chunk, int t, ReceiverBuffers buffers) {
        long time = chunk.start() + t;
        if (time < bins.symbols()) {
            binSum += error(chunk.taps(), t * chunk.keptTaps());
            if (bins.endsAt(time)) {
                bins.curve().addTapError(bins.of(time), binSum);
                binSum = 0;
            }
        }
    }

    /** Against the true taps that start at a row. */
    double error(LaneArray truth, int first) {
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
            for (int i = 0; i < rotations.size(); i++) {
                least = Math.min(least, distance(rotations.get(i), truth, first));
            }
            error += probability * least;
        }
        return error / estimator.unknownTaps(re.length);
    }

    private double distance(Rotation rotation, LaneArray truth, int first) {
        double sum = 0;
        for (int tap = 0; tap < re.length; tap++) {
            double errorRe = rotation.re(re[tap], im[tap]) / gain - truth.re(first + tap, lane);
            double errorIm = rotation.im(re[tap], im[tap]) / gain - truth.im(first + tap, lane);
            sum += errorRe * errorRe + errorIm * errorIm;
        }
        return sum;
    }
}
