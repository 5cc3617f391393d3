package org.eqsweep.internal.equalizer.trellis;

/** What a Viterbi search minimizes. The three sequence detectors differ in nothing else. */
interface BranchMetric {
    /** Takes the next sample. */
    void observe(double re, double im, boolean training);

    /** Writes the cost of each branch that leaves a state, by its new symbol. */
    void measure(int state, double[] costs);

    /** Follows the search, once it has chosen the survivors of this sample. */
    default void follow(Viterbi search) {}
}
