package org.eqsweep.internal.dsp;

/**
 * The sums Σ y s* of a signal y against known symbols s, one for each lag that is tried. The greatest shows the signal's lag, and
 * its angle the carrier phase.
 */
public final class CrossCorrelation {
    private final double[] re;
    private final double[] im;

    public CrossCorrelation(int lags) {
        re = new double[lags];
        im = new double[lags];
    }

    public void add(int lag, double yRe, double yIm, double sRe, double sIm) {
        re[lag] += yRe * sRe + yIm * sIm;
        im[lag] += yIm * sRe - yRe * sIm;
    }

    /** Multiplies the sum by a forgetting factor first, for a lag or a phase that may move. */
    public void forgetAndAdd(int lag, double forgetting, double yRe, double yIm, double sRe, double sIm) {
        re[lag] = forgetting * re[lag] + yRe * sRe + yIm * sIm;
        im[lag] = forgetting * im[lag] + yIm * sRe - yRe * sIm;
    }

    public double re(int lag) {
        return re[lag];
    }

    public double im(int lag) {
        return im[lag];
    }

    public double squaredModulus(int lag) {
        return re[lag] * re[lag] + im[lag] * im[lag];
    }

    /** The first lag with the greatest modulus, or {@code otherwise} while no sum has one above zero. */
    public int peak(int otherwise) {
        int peak = otherwise;
        double greatest = 0;
        for (int lag = 0; lag < re.length; lag++) {
            if (squaredModulus(lag) > greatest) {
                greatest = squaredModulus(lag);
                peak = lag;
            }
        }
        return peak;
    }
}
