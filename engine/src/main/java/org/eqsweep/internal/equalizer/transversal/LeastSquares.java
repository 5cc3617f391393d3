package org.eqsweep.internal.equalizer.transversal;

import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;

/** The RLS recursion, which is a Kalman filter whose state is the weights and whose measurement noise is 1. */
final class LeastSquares implements TrainedEqualizer.Update {
    private final LaneMath lanes;
    private final TransversalFilter filter;
    private final CovarianceGuard guard;
    private final int size;
    private final LaneArray growth;
    private final LaneArray one;
    private final LaneArray minusOne;
    private final LaneArray zero;

    /** P, row after row, and a window on one of its rows. */
    private final LaneArray covariance;

    private final LaneArray covarianceRow;
    /** P x*, and then u. */
    private final LaneArray cross;

    private final LaneArray crossElement;
    private final LaneArray scratch;
    private final LaneArray scratchElement;
    private final LaneArray sums;
    private final LaneArray sumRe;
    private final LaneArray sumIm;
    /** xᵀ P x*, and then 1 / √(1 + xᵀ P x*). */
    private final LaneArray spread;

    LeastSquares(TransversalFilter filter, double forgetting, double initialVariance) {
        this.filter = filter;
        lanes = filter.lanes;
        size = filter.weights.rows();
        boolean complex = filter.weights.isComplex();
        growth = lanes.constant(1 / forgetting);
        one = lanes.constant(1);
        minusOne = lanes.constant(-1);
        zero = lanes.array(1, complex);
        covariance = lanes.array(size * size, complex);
        covarianceRow = covariance.window(size);
        for (int i = 0; i < size; i++) {
            covariance.fill(i * (size + 1), initialVariance, 0);
        }
        cross = lanes.array(size, complex);
        crossElement = cross.window(1);
        scratch = lanes.array(size, complex);
        scratchElement = scratch.window(1);
        sums = lanes.array(1, complex);
        sumRe = sums.realPart();
        sumIm = sums.imaginaryPart();
        spread = lanes.constant(0);
        guard = new CovarianceGuard(filter, covariance, forgetting, initialVariance);
    }

    LaneArray covariance() {
        return covariance;
    }

    /** With u = P x* / √(1 + xᵀ P x*), the downdate u uᴴ is Hermitian to the last bit. Any asymmetry would grow under forgetting. */
    @Override
    public void apply(LaneArray error) {
        lanes.scale(growth, covariance, covariance); // P /= λ
        guard.bound();
        project();
        if (guard.restartWhereNegative(spread)) {
            project();
        }
        lanes.add(one, spread, spread);
        lanes.sqrt(spread, spread);
        lanes.divide(one, spread, spread);
        lanes.scale(spread, cross, cross); // u

        lanes.scale(spread, error, error);
        lanes.scale(error, cross, scratch);
        lanes.add(filter.weights, scratch, filter.weights); // w += P x* e / (1 + xᵀ P x*)

        lanes.scale(minusOne, cross, scratch);
        for (int i = 0; i != size; i++) {
            lanes.addScaledConjugate(scratchElement.at(i), cross, covarianceRow.at(i * size)); // P -= u uᴴ
        }
    }

    /** Finds P x* and xᵀ P x*. */
    private void project() {
        lanes.conjugate(filter.input, scratch);
        for (int i = 0; i != size; i++) {
            lanes.dot(zero, covarianceRow.at(i * size), scratch, crossElement.at(i));
        }
        lanes.multiplyParts(filter.input, cross, scratch);
        lanes.sum(scratch, sums);
        lanes.subtract(sumRe, sumIm, spread);
    }
}
