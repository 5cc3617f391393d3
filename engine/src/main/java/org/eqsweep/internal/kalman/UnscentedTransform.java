package org.eqsweep.internal.kalman;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;

/** Finds a measurement's variance and cross-covariance from sigma points, in place of a Jacobian: Choi et al., eqs. 34-39. */
public final class UnscentedTransform {
    private final int size;
    private final double spread;
    private final CholeskyDecompositionInner_DDRM cholesky = new CholeskyDecompositionInner_DDRM(true);
    private final DMatrixRMaj root;
    private final double[] point;

    /** The spread is L + λ = α² (L + κ). */
    public UnscentedTransform(int size, double spread) {
        this.size = size;
        this.spread = spread;
        root = new DMatrixRMaj(size, size);
        point = new double[size];
    }

    /**
     * Leaves P_wy in a real filter and returns P_yy without R, or NaN if P is no longer positive definite. Deviations
     * are taken from the centre point's output, as in eq. 38, so that point's weight and β have no effect.
     *
     * @param centre the measurement at the filter's state
     */
    public double project(KalmanFilter filter, ToDoubleFunction<double[]> measurement, double centre) {
        root.setTo(filter.covarianceRe());
        if (!cholesky.decompose(root)) { // in place
            return Double.NaN;
        }
        double[] mean = filter.stateRe();
        double[] cross = filter.cross().data;
        Arrays.fill(cross, 0);
        double weight = 1 / (2 * spread); // eq. 29
        double variance = 0;
        for (int column = 0; column < size; column++) {
            for (int sign = -1; sign <= 1; sign += 2) {
                double step = sign * Math.sqrt(spread);
                for (int i = 0; i < size; i++) {
                    point[i] = mean[i] + step * root.unsafe_get(i, column); // eq. 35
                }
                double deviation = measurement.applyAsDouble(point) - centre;
                variance += weight * deviation * deviation; // eq. 38
                for (int i = column; i < size; i++) {
                    cross[i] += weight * deviation * step * root.unsafe_get(i, column); // eq. 39
                }
            }
        }
        return variance;
    }
}
