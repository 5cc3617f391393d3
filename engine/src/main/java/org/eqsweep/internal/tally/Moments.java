package org.eqsweep.internal.tally;

/** The sums of a figure, of its square and of its cube over some trials. */
public record Moments(int trials, double sum, double squares, double cubes) {
    public double mean() {
        return sum / trials;
    }

    /** The sample variance across trials; NaN for fewer than two. */
    public double variance() {
        return trials < 2 ? Double.NaN : Math.max(0, squares - sum * mean()) / (trials - 1);
    }

    /** The third central moment. */
    double thirdMoment() {
        double mean = mean();
        return (cubes - 3 * mean * squares) / trials + 2 * mean * mean * mean;
    }

    /** (Σ x)² / Σ x²: how many trials are not zero, if those are all alike, and otherwise fewer. */
    public double effectiveTrials() {
        return squares > 0 ? sum * sum / squares : 0;
    }
}
