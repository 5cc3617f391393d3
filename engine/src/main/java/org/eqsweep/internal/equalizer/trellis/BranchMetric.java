package org.eqsweep.internal.equalizer.trellis;

/** What a Viterbi search minimizes. The three sequence detectors differ in nothing else. */
interface BranchMetric {
    /** Takes the next sample, and the training symbol sent with it or {@link Trellis#UNKNOWN}. */
    void observe(double re, double im, int known);

    /** Writes the cost of each branch that leaves a state, by its new symbol. */
    void measure(int state, double[] costs);

    /** How far behind the best a path may fall before it is dropped. */
    default double beam() {
        return Double.MAX_VALUE;
    }

    /** How many paths may survive this sample. At least 1. */
    default int maxSurvivors() {
        return Integer.MAX_VALUE;
    }

    /** Follows the search, once it has chosen the survivors of this sample. */
    default void follow(Viterbi search) {}
}
