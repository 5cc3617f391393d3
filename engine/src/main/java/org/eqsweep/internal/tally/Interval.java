package org.eqsweep.internal.tally;

import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.eqsweep.internal.text.Decimals;

/** A 95% confidence interval for a mean across trials. Bounds are rounded, since their last bits depend on the platform. */
public record Interval(double low, double high) {
    private static final double TAIL = 0.025;
    private static final int DIGITS = 10;

    private static Interval rounded(double low, double high) {
        return new Interval(Decimals.round(low, DIGITS), Decimals.round(high, DIGITS));
    }

    /** Student's interval for the mean loss; NaN with fewer than two trials. */
    public static Interval ofLoss(Tally tally) {
        int trials = tally.keptTrials();
        double half = trials < 2 ? Double.NaN : student(trials) * Math.sqrt(tally.lossVariance() / trials);
        return rounded(tally.meanLoss() - half, tally.meanLoss() + half);
    }

    public static Interval ofErrorRate(Tally tally, long bitsPerTrial) {
        double bits = (double) tally.keptTrials() * bitsPerTrial;
        double errors = (double) tally.bitErrors();
        double low =
                errors == 0 ? 0 : BetaDistribution.of(errors, bits - errors + 1).inverseCumulativeProbability(TAIL);
        return rounded(low, BetaDistribution.of(errors + 1, bits - errors).inverseSurvivalProbability(TAIL));
    }

    private static double student(int trials) {
        return TDistribution.of(trials - 1).inverseSurvivalProbability(TAIL);
    }
}
