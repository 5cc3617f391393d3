package org.eqsweep.internal.equalizer.survivor;

import org.eqsweep.internal.kalman.KalmanFilter;

/** Replaces two Kalman filters by one with the mean and covariance of their mixture, as in Iltis et al., eqs. 19-20. */
final class FilterMerge {
    private FilterMerge() {}

    /**
     * With d the difference of the states: x += share · d, and P += share · (P' - P) + share (1 - share) d dᴴ / unit.
     *
     * @param share the probability of {@code other}
     * @param unit the variance that the covariances are multiples of
     */
    static void blend(KalmanFilter filter, KalmanFilter other, double share, double unit) {
        double[] re = filter.stateRe();
        double[] im = filter.stateIm();
        double[] otherRe = other.stateRe();
        double[] otherIm = other.stateIm();
        double[] pRe = filter.covarianceRe().data;
        double[] pIm = filter.covarianceIm().data;
        double[] otherPRe = other.covarianceRe().data;
        double[] otherPIm = other.covarianceIm().data;
        double spread = share * (1 - share) / unit;
        for (int i = 0, at = 0; i < re.length; i++) {
            double rowRe = otherRe[i] - re[i];
            double rowIm = otherIm[i] - im[i];
            for (int j = 0; j < re.length; j++, at++) {
                double columnRe = otherRe[j] - re[j];
                double columnIm = otherIm[j] - im[j];
                pRe[at] += share * (otherPRe[at] - pRe[at]) + spread * (rowRe * columnRe + rowIm * columnIm);
                if (pIm.length > 0) {
                    pIm[at] += share * (otherPIm[at] - pIm[at]) + spread * (rowIm * columnRe - rowRe * columnIm);
                }
            }
        }
        for (int i = 0; i < re.length; i++) {
            re[i] += share * (otherRe[i] - re[i]);
            im[i] += share * (otherIm[i] - im[i]);
        }
    }
}
