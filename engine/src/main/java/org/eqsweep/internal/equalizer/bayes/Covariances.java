package org.eqsweep.internal.equalizer.bayes;

import java.util.Arrays;
import org.eqsweep.internal.kalman.KalmanFilter;

/** The covariance matrices of a bank's Kalman filters, held in one array. Every operation keeps them Hermitian to the last bit. */
final class Covariances {
    private final int length;
    private final int area;
    private final boolean complex;
    private final double[] re;
    private final double[] im;

    Covariances(int count, int length, boolean complex) {
        this.length = length;
        this.complex = complex;
        area = length * length;
        re = new double[count * area];
        im = new double[complex ? re.length : 0];
    }

    void load(int matrix, KalmanFilter filter) {
        System.arraycopy(re, matrix * area, filter.covarianceRe().data, 0, area);
        if (complex) {
            System.arraycopy(im, matrix * area, filter.covarianceIm().data, 0, area);
        }
    }

    void clear(int matrix) {
        Arrays.fill(re, matrix * area, (matrix + 1) * area, 0);
        if (complex) {
            Arrays.fill(im, matrix * area, (matrix + 1) * area, 0);
        }
    }

    /** Adds weight times the filter's covariance. */
    void add(int matrix, double weight, KalmanFilter filter) {
        double[] addedRe = filter.covarianceRe().data;
        double[] addedIm = filter.covarianceIm().data;
        for (int from = 0, to = matrix * area; from < area; from++, to++) {
            re[to] += weight * addedRe[from];
            if (complex) {
                im[to] += weight * addedIm[from];
            }
        }
    }

    /** Adds weight · ν νᴴ, where the column ν starts at an index. */
    void addOuterProduct(int matrix, double weight, double[] nuRe, double[] nuIm, int start) {
        for (int i = 0, to = matrix * area; i < length; i++) {
            double rowRe = nuRe[start + i];
            double rowIm = nuIm[start + i];
            for (int j = start; j < start + length; j++, to++) {
                re[to] += weight * (rowRe * nuRe[j] + rowIm * nuIm[j]);
                if (complex) {
                    im[to] += weight * (rowIm * nuRe[j] - rowRe * nuIm[j]);
                }
            }
        }
    }

    void addToDiagonal(int matrix, double value) {
        for (int i = 0; i < length; i++) {
            re[matrix * area + i * (length + 1)] += value;
        }
    }
}
