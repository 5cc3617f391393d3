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

    /** The third central moment over the second: about how far from the mean the trials lie that make the skew. 0 with no spread. */
    double skew() {
        double mean = mean();
        double second = variance() * (trials - 1) / trials;
        return second > 0 ? ((cubes - 3 * mean * squares) / trials + 2 * mean * mean * mean) / second : 0;
    }

    /** (Σ x)² / Σ x²: how many trials are not zero, if those are all alike, and otherwise fewer. */
    public double effectiveTrials() {
        return squares > 0 ? sum * sum / squares : 0;
    }
}
