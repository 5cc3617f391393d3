package org.eqsweep.internal.equalizer.bayes;

import org.eqsweep.internal.dsp.Elementary;

/** Finds each hypothesis's member and metric for a sample: eqs. 13-15 and 28-33 of Iltis et al. */
final class Likelihoods {
    private final Subsequences subsequences;
    private final Candidates candidates;
    private final Estimates estimates;
    private final TapTrainer trainer;
    private final Regressor h;
    private final Hypotheses hypotheses;

    /** A real Gaussian's log density is half that of a circular one, up to a constant. */
    private final double halfDimensions;

    /** The training symbols within the subsequence, and ones in the bits that they take. */
    private long known;

    private long knownBits;

    /** The last variance met, with its inverse and logarithm. LMS meets the same again and again. */
    private double variance = Double.NaN;

    private double precision;
    private double logVariance;

    Likelihoods(
            Subsequences subsequences,
            MemberRule rule,
            Estimates estimates,
            TapTrainer trainer,
            Regressor h,
            Hypotheses hypotheses) {
        this.subsequences = subsequences;
        this.estimates = estimates;
        this.trainer = trainer;
        this.h = h;
        this.hypotheses = hypotheses;
        candidates = new Candidates(subsequences, rule, hypotheses);
        halfDimensions = estimates.complex ? 1 : 0.5;
    }

    /** Rules out every other label as the next sample's newest. */
    void announce(int label) {
        known |= label;
        knownBits |= h.pointsRe.length - 1;
    }

    /** Takes a sample, and log p(state | rᵏ⁻¹). Returns false if no hypothesis is possible. */
    boolean weigh(double sampleRe, double sampleIm, double[] logPriors) {
        hypotheses.clear();
        for (int state = 0; state < logPriors.length; state++) {
            int count = logPriors[state] > LogDomain.IMPOSSIBLE ? candidates.count(state) : 0;
            for (int candidate = 0; candidate < count; candidate++) {
                long older = candidates.sequence(state, candidate);
                if (agreesWithTraining(older)) {
                    double logShare = candidates.logShare(state, candidate);
                    double logPrior = candidates.ownPriors ? logShare : logPriors[state];
                    extend(state, older, logShare, logPrior, sampleRe, sampleIm);
                }
            }
        }
        boolean possible = hypotheses.findBest();
        candidates.advance(hypotheses);
        known = subsequences.shifted(known);
        knownBits = subsequences.shifted(knownBits);
        return possible;
    }

    private boolean agreesWithTraining(long older) {
        return ((older ^ known) & knownBits) >> subsequences.labelBits == 0;
    }

    /** Tries each newest symbol after these older ones, whose part of the prediction they share. */
    private void extend(int state, long older, double logShare, double logPrior, double sampleRe, double sampleIm) {
        h.setOlder(older);
        int first = subsequences.label(known, 0);
        int end = subsequences.label(knownBits, 0) == 0 ? h.pointsRe.length : first + 1;
        int estimate = -1;
        double restRe = 0;
        double restIm = 0;
        for (int label = first; label < end; label++) {
            int i = subsequences.hypothesis(state, label);
            if (estimates.of(i) != estimate) {
                estimate = estimates.of(i);
                restRe = sampleRe - estimates.predictRe(estimate, h);
                restIm = sampleIm - estimates.predictIm(estimate, h);
                trainer.prepare(estimate, h);
            }
            double tapRe = estimates.re[estimate * estimates.length];
            double tapIm = estimates.im[estimate * estimates.length];
            double newestRe = h.pointsRe[label];
            double newestIm = h.pointsIm[label];
            double errorRe = restRe - (newestRe * tapRe - newestIm * tapIm); // eq. 15
            double errorIm = restIm - (newestRe * tapIm + newestIm * tapRe);
            useVariance(trainer.variance(newestRe, newestIm));
            double logLikelihood =
                    -halfDimensions * ((errorRe * errorRe + errorIm * errorIm) * precision + logVariance); // eq. 14
            if (hypotheses.improves(i, logLikelihood + logShare)) { // eq. 30
                hypotheses.member[i] = older | label;
                hypotheses.errorRe[i] = errorRe;
                hypotheses.errorIm[i] = errorIm;
                hypotheses.variance[i] = variance;
                hypotheses.logMetric[i] = logLikelihood + logPrior; // eqs. 13 and 28
            }
        }
    }

    private void useVariance(double next) {
        if (next != variance) {
            variance = next;
            precision = 1 / next;
            logVariance = Elementary.log(next);
        }
    }
}
