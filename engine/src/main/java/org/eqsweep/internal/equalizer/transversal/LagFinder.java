package org.eqsweep.internal.equalizer.transversal;

/**
 * Holds back a filter's outputs so that, whatever the filter's own lag, each comes out {@link #longest} periods after
 * its symbol. The lag is the one at which the outputs correlate best with the training symbols.
 */
final class LagFinder {
    /** The correlations forget, because a blind filter's lag and phase can move during a long training. */
    private static final double FORGETTING = 0.995;

    private final int longest;

    /** Rings of the latest outputs. */
    private final double[] outputsRe;

    private final double[] outputsIm;

    /** Σ y s*, by lag. */
    private final double[] correlationRe;

    private final double[] correlationIm;

    private int newest;
    private int lag;

    LagFinder(int longest, int expected) {
        this.longest = longest;
        lag = expected;
        outputsRe = new double[2 * Integer.highestOneBit(longest + 1)];
        outputsIm = new double[outputsRe.length];
        correlationRe = new double[longest + 1];
        correlationIm = new double[longest + 1];
    }

    int longest() {
        return longest;
    }

    void push(double re, double im) {
        newest = (newest + 1) & (outputsRe.length - 1);
        outputsRe[newest] = re;
        outputsIm[newest] = im;
    }

    double alignedRe() {
        return outputsRe[slot(lag)];
    }

    double alignedIm() {
        return outputsIm[slot(lag)];
    }

    /** Takes the symbol that was sent {@link #longest} periods ago, and chooses the lag anew. */
    void correlate(double symbolRe, double symbolIm) {
        double strongest = 0;
        for (int candidate = 0; candidate <= longest; candidate++) {
            double outputRe = outputsRe[slot(candidate)];
            double outputIm = outputsIm[slot(candidate)];
            double re = FORGETTING * correlationRe[candidate] + outputRe * symbolRe + outputIm * symbolIm;
            double im = FORGETTING * correlationIm[candidate] + outputIm * symbolRe - outputRe * symbolIm;
            correlationRe[candidate] = re;
            correlationIm[candidate] = im;
            if (re * re + im * im > strongest) {
                strongest = re * re + im * im;
                lag = candidate;
            }
        }
    }

    /** At the chosen lag. Its angle is the carrier phase. */
    double correlationRe() {
        return correlationRe[lag];
    }

    double correlationIm() {
        return correlationIm[lag];
    }

    /** Where the output lies that came so many periods after the symbol now due. */
    private int slot(int periods) {
        return (newest - longest + periods) & (outputsRe.length - 1);
    }
}
