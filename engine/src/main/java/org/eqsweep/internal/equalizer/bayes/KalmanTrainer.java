package org.eqsweep.internal.equalizer.bayes;

import org.eqsweep.internal.kalman.KalmanFilter;

/** Table 1 of Iltis et al., with F = f I and Q = q I. One filter does every correction, on a copy of the prediction. */
final class KalmanTrainer implements TapTrainer {
    private final Estimates estimates;
    private final int length;
    private final double transition;
    private final double processNoise;
    private final double noiseVariance;
    private final KalmanFilter filter;

    /** P_i(k|k-1) of each state, and the next. The first stands for all until the first merge. */
    private Covariances covariances;

    private Covariances nextCovariances;
    private boolean merged;

    /** b̂_j(k|k) of each part of a mixture, by part · length + tap. */
    private final double[] correctedRe;

    private final double[] correctedIm;

    /** With h = [d, 0, ...] + older, h P hᴴ is |d|² newestVariance + 2 Re(d · cross) + olderVariance. */
    private double newestVariance;

    private double crossRe;
    private double crossIm;
    private double olderVariance;

    /** The model of eq. 2: P(0) = p0 I, F = f I and Q = q I. */
    record Model(double p0, double f, double q) {}

    KalmanTrainer(Estimates estimates, Subsequences subsequences, Model model, double noiseVariance) {
        this.estimates = estimates;
        this.noiseVariance = noiseVariance;
        length = estimates.length;
        transition = model.f();
        processNoise = model.q();
        filter = new KalmanFilter(length, estimates.complex, 0);
        covariances = new Covariances(subsequences.states, length, estimates.complex);
        nextCovariances = new Covariances(subsequences.states, length, estimates.complex);
        covariances.addToDiagonal(0, model.p0());
        correctedRe = new double[subsequences.branches * length];
        correctedIm = new double[correctedRe.length];
    }

    @Override
    public void prepare(int estimate, Regressor older) {
        covariances.load(merged ? estimate : 0, filter);
        olderVariance = filter.project(older.re, older.im);
        newestVariance = filter.covarianceRe().data[0];
        crossRe = filter.cross().data[0];
        crossIm = filter.crossIm().data[0];
    }

    @Override
    public double variance(double re, double im) {
        double uncertainty = (re * re + im * im) * newestVariance + 2 * (re * crossRe - im * crossIm) + olderVariance;
        return uncertainty + noiseVariance; // eq. 16
    }

    @Override
    public void merge(MergeGroup mixture, Hypotheses hypotheses, Regressor h, int next) {
        double squaredTransition = transition * transition;
        estimates.clearNext(next);
        nextCovariances.clear(next);
        for (int part = 0; part < mixture.size(); part++) {
            int j = mixture.hypothesis(part);
            load(estimates.of(j));
            h.set(hypotheses.member[j]);
            filter.project(h.re, h.im);
            filter.correct(hypotheses.variance[j], hypotheses.errorRe[j], hypotheses.errorIm[j]); // eqs. 23-24
            addEstimate(part, mixture.weight(part), next); // eq. 19
            nextCovariances.add(next, mixture.weight(part) * squaredTransition, filter); // eq. 20: F P Fᴴ
        }
        for (int part = 0; mixture.size() > 1 && part < mixture.size(); part++) {
            addSpread(part, mixture.weight(part), next); // eq. 20: ν νᴴ
        }
        nextCovariances.addToDiagonal(next, processNoise); // eq. 20: Q
    }

    private void load(int estimate) {
        covariances.load(merged ? estimate : 0, filter);
        for (int tap = 0; tap < length; tap++) {
            filter.stateRe()[tap] = estimates.re[estimate * length + tap];
            filter.stateIm()[tap] = estimates.im[estimate * length + tap];
        }
    }

    private void addEstimate(int part, double weight, int next) {
        for (int tap = 0; tap < length; tap++) {
            double re = transition * filter.stateRe()[tap];
            double im = transition * filter.stateIm()[tap];
            correctedRe[part * length + tap] = re;
            correctedIm[part * length + tap] = im;
            estimates.nextRe[next * length + tap] += weight * re;
            estimates.nextIm[next * length + tap] += weight * im;
        }
    }

    private void addSpread(int part, double weight, int next) {
        for (int tap = 0; tap < length; tap++) { // eq. 21
            correctedRe[part * length + tap] -= estimates.nextRe[next * length + tap];
            correctedIm[part * length + tap] -= estimates.nextIm[next * length + tap];
        }
        nextCovariances.addOuterProduct(next, weight, correctedRe, correctedIm, part * length);
    }

    @Override
    public void advance() {
        Covariances last = covariances;
        covariances = nextCovariances;
        nextCovariances = last;
        merged = true;
    }
}
