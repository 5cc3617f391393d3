package org.eqsweep.internal.equalizer.bayes;

import org.eqsweep.internal.dsp.Elementary;

/** The hypotheses that merge into one state, with the weights of eqs. 19 and 34. Those too light to count are left out. */
final class MergeGroup {
    private final Subsequences subsequences;
    private final int[] hypotheses;
    private final double[] weights;
    private int size;

    MergeGroup(Subsequences subsequences) {
        this.subsequences = subsequences;
        hypotheses = new int[subsequences.branches];
        weights = new double[subsequences.branches];
    }

    /**
     * Gathers the predecessors of a state, and returns the logarithm of their summed metrics: the sum in eqs. 13 and 28. The
     * weights are relative to the heaviest of them, so that they are defined however improbable the state is.
     */
    double gather(int state, double[] logMetric) {
        double greatest = LogDomain.IMPOSSIBLE;
        for (int branch = 0; branch < hypotheses.length; branch++) {
            greatest = Math.max(greatest, logMetric[subsequences.predecessor(state, branch)]);
        }
        size = 0;
        double sum = 0;
        for (int branch = 0; branch < hypotheses.length; branch++) {
            int predecessor = subsequences.predecessor(state, branch);
            double weight = LogDomain.ratio(logMetric[predecessor], greatest);
            if (weight > 0) {
                hypotheses[size] = predecessor;
                weights[size++] = weight;
                sum += weight;
            }
        }
        if (size <= 1) {
            return greatest;
        }
        double scale = 1 / sum;
        for (int part = 0; part < size; part++) {
            weights[part] *= scale;
        }
        return greatest + Elementary.log(sum);
    }

    /** Gives one hypothesis all the weight. */
    void only(int hypothesis) {
        hypotheses[0] = hypothesis;
        weights[0] = 1;
        size = 1;
    }

    int size() {
        return size;
    }

    int hypothesis(int part) {
        return hypotheses[part];
    }

    double weight(int part) {
        return weights[part];
    }
}
