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
}
