package org.eqsweep.internal.equalizer.bayes;

/**
 * Table 2 of Iltis et al., with a step that decays as in their section VII.
 *
 * <p>The normalized step is rate · γ / σ_i², so the α of eq. 37 is rate · γ, and any rate below 2 is stable. The plain
 * step is the rate itself, and its σ_i² is constant.
 */
final class LmsTrainer implements TapTrainer {
    /** A smaller rate moves no tap. Stopping here keeps it from the subnormal numbers, which are slow. */
    private static final double LEAST_RATE = 1e-150;

    private final Estimates estimates;
    private final double decay;
    private final double noiseVariance;

    /** 0 for the plain step. */
    private final double gamma;

    private double rate;
    private double olderEnergy;

    LmsTrainer(Estimates estimates, double rate, double decay, double noiseVariance, double gamma) {
        this.estimates = estimates;
        this.rate = rate;
        this.decay = decay;
        this.noiseVariance = noiseVariance;
        this.gamma = gamma;
    }

    @Override
    public void prepare(int estimate, Regressor older) {
        olderEnergy = gamma == 0 ? 0 : older.energy();
    }

    @Override
    public double variance(double newestRe, double newestIm) {
        return gamma * (olderEnergy + newestRe * newestRe + newestIm * newestIm) + noiseVariance; // eq. 36
    }

    @Override
    public void merge(MergeGroup mixture, Hypotheses hypotheses, Regressor h, int next) {
        estimates.clearNext(next);
        for (int part = 0; part < mixture.size(); part++) {
            int j = mixture.hypothesis(part);
            double step = gamma == 0 ? rate : rate * gamma / hypotheses.variance[j];
            h.set(hypotheses.member[j]);
            add(
                    estimates.of(j),
                    h,
                    step * hypotheses.errorRe[j],
                    step * hypotheses.errorIm[j],
                    mixture.weight(part),
                    next);
        }
    }

    /** Adds weight · (b̂ + hᴴ · change) to a next estimate: eq. 37 within eq. 19. */
    private void add(int estimate, Regressor h, double changeRe, double changeIm, double weight, int next) {
        int length = estimates.length;
        for (int tap = 0, from = estimate * length, to = next * length; tap < length; tap++, from++, to++) {
            estimates.nextRe[to] += weight * (estimates.re[from] + h.re[tap] * changeRe + h.im[tap] * changeIm);
            if (estimates.complex) {
                estimates.nextIm[to] += weight * (estimates.im[from] + h.re[tap] * changeIm - h.im[tap] * changeRe);
            }
        }
    }

    @Override
    public void advance() {
        rate = rate < LEAST_RATE ? 0 : rate * decay;
    }
}
