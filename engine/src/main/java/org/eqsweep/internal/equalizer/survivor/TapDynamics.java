package org.eqsweep.internal.equalizer.survivor;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.eqsweep.api.Link;
import org.eqsweep.internal.equalizer.survivor.TapModel.Motion;
import org.eqsweep.internal.kalman.KalmanFilter;
import org.eqsweep.internal.kalman.Transition;

/** The prior and the time update of a Kalman filter under one {@link TapModel}. */
final class TapDynamics {
    /** A tap's first variance: wide enough to say nothing, and narrow enough to keep the update well conditioned. */
    static final double TAP_PRIOR = 1e3;

    /** Distortion matters once it is about as strong as the noise. A wider prior would take longer to admit it. */
    private static final double PRODUCT_PRIOR = 0.5;

    /** The process noise of a second-order coefficient, as a share of w². */
    private static final double PRODUCT_NOISE = 0.1;

    /** A slope's first variance over w³: a few times what the filter settles at. */
    private static final double SLOPE_PRIOR = 8;

    private final TapModel model;
    private final boolean complex;
    private final int taps;

    /** The states that a sample depends on. The companions come after them. */
    private final int measured;

    private final int size;
    private final Transition transition;

    TapDynamics(TapModel model, Link link) {
        this.model = model;
        complex = link.isComplex();
        taps = link.length();
        measured = SymbolRow.count(link, model.order());
        size = model.states(link);
        transition = model.hasSlopes()
                ? new Transition.Follow(taps, measured, 1, 1)
                : new Transition.Follow(taps, measured, 1 - TapModel.PULL, TapModel.PULL);
    }

    /** A filter that knows nothing yet. */
    KalmanFilter newFilter() {
        KalmanFilter filter = new KalmanFilter(size, complex, 0);
        reset(filter);
        return filter;
    }

    void reset(KalmanFilter filter) {
        Arrays.fill(filter.stateRe(), 0);
        Arrays.fill(filter.stateIm(), 0);
        filter.covarianceIm().zero();
        DMatrixRMaj covariance = filter.covarianceRe();
        covariance.zero();
        for (int i = 0; i < measured; i++) {
            covariance.set(i, i, i < taps ? TAP_PRIOR : PRODUCT_PRIOR);
        }
        double w = model.agility();
        for (int tap = 0, companion = measured; companion < size; tap++, companion++) {
            if (model.hasSlopes()) {
                covariance.set(companion, companion, SLOPE_PRIOR * w * w * w);
            } else { // The tap is its unknown mean, plus drift of the stationary variance.
                covariance.set(companion, companion, TAP_PRIOR);
                covariance.set(tap, companion, TAP_PRIOR);
                covariance.set(companion, tap, TAP_PRIOR);
                covariance.add(tap, tap, w * w / (TapModel.PULL * (2 - TapModel.PULL)));
            }
        }
    }

    /** The time update. */
    void advance(KalmanFilter filter) {
        if (model.motion() != Motion.WALK) {
            filter.advance(transition);
        }
        double w2 = model.agility() * model.agility();
        for (int tap = 0; tap < taps; tap++) {
            if (model.hasSlopes()) {
                filter.addProcessNoise(measured + tap, w2 * w2);
            } else {
                filter.addProcessNoise(tap, w2);
            }
        }
        for (int product = taps; product < measured; product++) {
            filter.addProcessNoise(product, PRODUCT_NOISE * w2);
        }
    }

    /** Prepares a filter that will learn no more: in the long run, a tethered tap is best guessed by its mean. */
    void freeze(KalmanFilter filter) {
        if (model.motion() == Motion.TETHER) {
            System.arraycopy(filter.stateRe(), measured, filter.stateRe(), 0, taps);
            System.arraycopy(filter.stateIm(), measured, filter.stateIm(), 0, taps);
        }
    }
}
