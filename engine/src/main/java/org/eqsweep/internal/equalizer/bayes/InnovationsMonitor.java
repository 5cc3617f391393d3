package org.eqsweep.internal.equalizer.bayes;

/** The test of eq. 41: in a bank that has locked, the best hypothesis's innovations have the power of the noise. */
final class InnovationsMonitor {
    private final double limit;
    private final long start;
    private final long end;
    private double sum;
    private long count;

    /** A limit on the mean squared innovation over a window of samples. An infinite one turns the test off. */
    InnovationsMonitor(double limit, long start, long window) {
        this.limit = limit;
        this.start = start;
        end = start + window;
    }

    void add(long time, double squaredError) {
        if (time >= start && time < end) {
            sum += squaredError;
            count++;
        }
    }

    /** Over as much of the window as has passed. */
    boolean isExceeded() {
        return count > 0 && sum / count > limit;
    }
}
