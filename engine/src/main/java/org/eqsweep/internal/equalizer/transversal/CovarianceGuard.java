package org.eqsweep.internal.equalizer.transversal;

import java.util.Arrays;
import org.eqsweep.internal.kalman.KalmanFilter;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the covariance of RLS finite and positive definite.
 *
 * <p>Forgetting makes P grow without bound in any direction that the input does not excite, as when there is next to no noise and the
 * symbols fed back can also be told from the samples. P is the inverse of the input's correlation Φ, so the <em>inflation</em> Pᵢᵢ Φᵢᵢ is 1
 * for an input that is independent of the rest, whatever its scale, and grows as the rest come to explain it. Until one passes
 * {@link #CEILING} the guard does nothing. That is rare, so it then mends one lane at a time.
 */
final class CovarianceGuard {
    /** The inflation that is let stand. It leaves P about seven good digits. */
    private static final double CEILING = 1e9;

    /** What it is then brought back to: far enough that this is rare. */
    private static final double RESTRAINED = 1e7;

    /** An inflation at which rounding would swamp the next update. Only an extreme λ, P(0) or input jumps to it. */
    private static final double HOPELESS = 1e13;

    private final LaneMath lanes;
    private final LaneArray input;
    private final LaneArray covariance;
    private final int size;
    private final LaneArray forgetting;
    private final double initialVariance;
    private final LaneArray[] diagonal;
    /** Φᵢᵢ. */
    private final LaneArray energy;

    private final LaneArray inflation;
    private final LaneArray inflationElement;
    private final double[] unitRow;
    private final double[] zeros;
    private @Nullable KalmanFilter oneLane;

    CovarianceGuard(TransversalFilter filter, LaneArray covariance, double forgetting, double initialVariance) {
        lanes = filter.lanes;
        input = filter.input;
        size = input.rows();
        this.covariance = covariance;
        this.forgetting = lanes.constant(forgetting);
        this.initialVariance = initialVariance;
        diagonal = new LaneArray[size];
        Arrays.setAll(diagonal, i -> covariance.slice(i * (size + 1), 1).realPart());
        energy = lanes.array(size, false);
        inflation = lanes.array(size, false);
        inflationElement = inflation.window(1);
        unitRow = new double[size];
        zeros = new double[size];
    }

    /** Takes in the filter's present input, and brings down any inflation that is too great. */
    void bound() {
        lanes.scale(forgetting, energy, energy);
        lanes.squaredModulus(input, inflation);
        lanes.add(energy, inflation, energy);
        for (int i = 0; i != size; i++) {
            lanes.copy(diagonal[i], inflationElement.at(i));
        }
        lanes.multiplyParts(inflation, energy, inflation);
        if (!lanes.allWithin(inflation, 0, CEILING)) {
            for (int lane = 0; lane < lanes.width(); lane++) {
                bound(lane);
            }
        }
    }

    private void bound(int lane) {
        for (int i = 0; i < size; i++) {
            double inflated = diagonal[i].re(0, lane) * energy.re(i, lane);
            if (!(inflated >= 0 && inflated < HOPELESS)) {
                restart(lane);
            } else if (inflated > CEILING) {
                restrain(lane, i);
            }
        }
    }

    /** Restarts each lane whose xᵀ P x* shows that P is no longer positive definite, and returns whether there was one. */
    boolean restartWhereNegative(LaneArray spread) {
        if (lanes.allWithin(spread, 0, Double.POSITIVE_INFINITY)) {
            return false;
        }
        for (int lane = 0; lane < lanes.width(); lane++) {
            if (!(spread.re(0, lane) >= 0)) {
                restart(lane);
            }
        }
        return true;
    }

    /**
     * Measures one weight, faintly, and finds it just where it is. That moves no weight and shrinks P where it has grown, while the
     * excited directions go on forgetting.
     */
    private void restrain(int lane, int weight) {
        KalmanFilter filter = oneLane == null ? new KalmanFilter(size, input.isComplex(), 0) : oneLane;
        oneLane = filter;
        double[] re = filter.covarianceRe().data;
        double[] im = input.isComplex() ? filter.covarianceIm().data : zeros;
        for (int i = 0; i < re.length; i++) {
            re[i] = covariance.re(i, lane);
            im[i % im.length] = covariance.im(i, lane);
        }
        unitRow[weight] = 1;
        filter.correct(filter.project(unitRow, zeros) + RESTRAINED / energy.re(weight, lane), 0, 0);
        unitRow[weight] = 0;
        for (int i = 0; i < re.length; i++) {
            covariance.set(i, lane, re[i], im[i % im.length]);
        }
    }

    /** Keeps the weights, and starts P afresh. */
    private void restart(int lane) {
        for (int i = 0; i < size * size; i++) {
            covariance.set(i, lane, 0, 0);
        }
        for (int i = 0; i < size; i++) {
            diagonal[i].set(0, lane, Math.min(initialVariance, RESTRAINED / energy.re(i, lane)), 0);
        }
    }
}
