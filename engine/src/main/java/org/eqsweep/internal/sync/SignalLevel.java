package org.eqsweep.internal.sync;

import java.io.Serializable;

/**
 * The mean of some samples, and their power about it.
 *
 * @param isComplex false if every imaginary part is zero
 */
public record SignalLevel(double meanRe, double meanIm, double power, boolean isComplex) implements Serializable {
    /** Measures it in one pass. */
    public static final class Meter {
        private long count;
        private boolean complex;

        /** Sums are taken about the first sample, so that a large offset costs no precision. */
        private double originRe;

        private double originIm;
        private double sumRe;
        private double sumIm;
        private double sumOfSquares;

        public void add(double re, double im) {
            if (count++ == 0) {
                originRe = re;
                originIm = im;
            }
            complex |= im != 0;
            sumRe += re - originRe;
            sumIm += im - originIm;
            sumOfSquares += (re - originRe) * (re - originRe) + (im - originIm) * (im - originIm);
        }

        public SignalLevel level() {
            double re = sumRe / count;
            double im = sumIm / count;
            return new SignalLevel(
                    originRe + re, originIm + im, Math.max(0, sumOfSquares / count - re * re - im * im), complex);
        }
    }
}
