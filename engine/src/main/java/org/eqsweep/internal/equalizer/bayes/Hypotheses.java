package org.eqsweep.internal.equalizer.bayes;

import java.util.Arrays;

/** Each hypothesis's metric, member sequence and innovation at the latest sample. At the start all are equally probable. */
final class Hypotheses {
    /** log p(D_i | rᵏ), up to a constant. Where it is impossible, the rest is stale. */
    final double[] logMetric;

    /** The sequence that stands for it: eq. 30. */
    final long[] member;

    /** The member's innovation r(k) - r̂_i(k|k-1), and its variance σ_i². */
    final double[] errorRe;

    final double[] errorIm;
    final double[] variance;

    /** What the member was picked by. */
    private final double[] score;

    private int best;

    Hypotheses(Subsequences subsequences) {
        int count = subsequences.hypotheses;
        logMetric = new double[count];
        member = new long[count];
        errorRe = new double[count];
        errorIm = new double[count];
        variance = new double[count];
        score = new double[count];
        Arrays.setAll(member, subsequences::firstMember);
    }

    /** Makes each impossible, until it is given a member. */
    void clear() {
        Arrays.fill(logMetric, LogDomain.IMPOSSIBLE);
        Arrays.fill(score, LogDomain.IMPOSSIBLE);
    }

    /** Whether this is the highest score of a hypothesis so far, in which case it is kept. NaN never is. */
    boolean improves(int hypothesis, double memberScore) {
        if (memberScore > score[hypothesis]) {
            score[hypothesis] = memberScore;
            return true;
        }
        return false;
    }

    /** Eq. 26. Returns false if none is possible, which only overflow brings about. */
    boolean findBest() {
        double greatest = LogDomain.IMPOSSIBLE;
        for (int hypothesis = 0; hypothesis < logMetric.length; hypothesis++) {
            if (logMetric[hypothesis] > greatest) {
                greatest = logMetric[hypothesis];
                best = hypothesis;
            }
        }
        return greatest > LogDomain.IMPOSSIBLE;
    }

    int best() {
        return best;
    }

    /** The probability of a hypothesis over that of the best. */
    double odds(int hypothesis) {
        return LogDomain.ratio(logMetric[hypothesis], logMetric[best]);
    }

    double squaredError(int hypothesis) {
        return errorRe[hypothesis] * errorRe[hypothesis] + errorIm[hypothesis] * errorIm[hypothesis];
    }
}
