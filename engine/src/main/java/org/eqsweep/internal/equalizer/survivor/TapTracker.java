package org.eqsweep.internal.equalizer.survivor;

import org.eqsweep.api.Link;
import org.eqsweep.internal.dsp.Elementary;
import org.eqsweep.internal.equalizer.trellis.Trellis;
import org.eqsweep.internal.kalman.KalmanFilter;

/** Computes branch costs and measurement updates for Kalman filters of the taps under one {@link TapModel}. Variances are in units of the noise's. */
final class TapTracker {
    final TapModel model;
    final TapDynamics dynamics;
    private final Trellis trellis;
    private final SymbolRow row;
    private final boolean complex;

    /** The states that a sample depends on. The companions come after them. */
    private final int measured;

    private final int size;
    private double errorRe;
    private double errorIm;

    TapTracker(TapModel model, Trellis trellis, Link link) {
        this.model = model;
        this.trellis = trellis;
        dynamics = new TapDynamics(model, link);
        complex = link.isComplex();
        measured = SymbolRow.count(link, model.order());
        size = model.states(link);
        row = new SymbolRow(trellis, link, model.order(), measured);
    }

    /** Writes |innovation|² / (noise · S) + log S for each branch that leaves a state, by its new symbol. */
    void measure(KalmanFilter filter, int state, Sample sample, double noise, double[] costs) {
        if (model.order() == 1) {
            measureLinear(filter, state, sample, noise, costs);
            return;
        }
        for (int symbol = 0; symbol < costs.length; symbol++) {
            double error = innovate(filter, trellis.branch(state, symbol), sample);
            costs[symbol] = cost(error, variance(filter), noise);
        }
    }

    /**
     * First-order branches differ only in the row's first entry, the new symbol d. So from the row x with d = 0, the
     * innovation falls by h₀ d, and S rises by 2 Re(d (P xᴴ)₀) + |d|² P₀₀.
     */
    private void measureLinear(KalmanFilter filter, int state, Sample sample, double noise, double[] costs) {
        row.load(trellis.branch(state, 0), sample.time);
        row.re[0] = 0;
        row.im[0] = 0;
        double restRe = sample.re - filter.predictRe(row.re, row.im);
        double restIm = sample.im - filter.predictIm(row.re, row.im);
        double shared = variance(filter);
        double[] pRe = filter.covarianceRe().data;
        double[] pIm = filter.covarianceIm().data;
        double crossRe = 0;
        double crossIm = 0;
        for (int j = 1; j < measured; j++) {
            crossRe += pRe[j] * row.re[j];
            if (complex) {
                crossRe += pIm[j] * row.im[j];
                crossIm += pIm[j] * row.re[j] - pRe[j] * row.im[j];
            }
        }
        double tapRe = filter.stateRe()[0];
        double tapIm = filter.stateIm()[0];
        for (int symbol = 0; symbol < costs.length; symbol++) {
            double dRe = row.symbolRe[symbol];
            double dIm = row.symbolIm[symbol];
            double re = restRe - (tapRe * dRe - tapIm * dIm);
            double im = restIm - (tapRe * dIm + tapIm * dRe);
            double variance = shared + 2 * (dRe * crossRe - dIm * crossIm) + (dRe * dRe + dIm * dIm) * pRe[0];
            costs[symbol] = cost(re * re + im * im, variance, noise);
        }
    }

    private static double cost(double squaredError, double variance, double noise) {
        return squaredError / (noise * variance) + Elementary.roughLog(variance);
    }

    /** Holds a sample against a filter's prediction along a branch, and returns |innovation|². */
    double innovate(KalmanFilter filter, int branch, Sample sample) {
        row.load(branch, sample.time);
        errorRe = sample.re - filter.predictRe(row.re, row.im);
        errorIm = sample.im - filter.predictIm(row.re, row.im);
        return errorRe * errorRe + errorIm * errorIm;
    }

    /** S = 1 + x P xᴴ of the last innovation. Half the measured block of P gives it, far cheaper than a projection. */
    private double variance(KalmanFilter filter) {
        double[] pRe = filter.covarianceRe().data;
        double[] pIm = filter.covarianceIm().data;
        double[] re = row.re;
        double[] im = row.im;
        double half = 0;
        for (int i = 0; i < measured; i++) {
            double sumRe = 0.5 * pRe[i * size + i] * re[i];
            double sumIm = -0.5 * pRe[i * size + i] * im[i];
            for (int j = 0, at = i * size; j < i; j++, at++) {
                sumRe += pRe[at] * re[j];
                if (complex) {
                    sumRe += pIm[at] * im[j];
                    sumIm += pIm[at] * re[j] - pRe[at] * im[j];
                }
            }
            half += re[i] * sumRe - im[i] * sumIm;
        }
        return 1 + 2 * half;
    }

    /** The measurement update by the last innovation. Returns its S. */
    double correct(KalmanFilter filter) {
        double variance = 1 + filter.project(row.re, row.im);
        filter.correct(variance, errorRe, errorIm);
        return variance;
    }

    /** The measurement update by a sample along a branch, then the time update. */
    void learn(KalmanFilter filter, int branch, Sample sample) {
        innovate(filter, branch, sample);
        correct(filter);
        dynamics.advance(filter);
    }
}
