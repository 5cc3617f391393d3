package org.eqsweep.internal.equalizer.bayes;

/** Adapts the tap estimates of a filter bank: by Kalman filters (Iltis et al., Table 1) or by LMS (Table 2). */
interface TapTrainer {
    /** Does the work that {@link #variance} shares among the hypotheses of a state. The newest symbol of h is zero. */
    void prepare(int estimate, Regressor older);

    /** σ_i², for the prepared estimate and older symbols with this newest symbol. */
    double variance(double newestRe, double newestIm);

    /**
     * Corrects the estimate of each hypothesis in the mixture by its innovation, and merges them into one of the next
     * estimates.
     *
     * @param h scratch space
     */
    void merge(MergeGroup mixture, Hypotheses hypotheses, Regressor h, int next);

    /** Moves on to the next sample, after the merges. */
    void advance();
}
