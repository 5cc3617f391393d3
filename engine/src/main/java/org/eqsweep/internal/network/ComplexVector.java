package org.eqsweep.internal.network;

import java.util.Arrays;
import org.eqsweep.internal.dsp.DelayLine;

/** A mutable complex vector, with its parts in two arrays so that loops over it compile to vector instructions. */
public record ComplexVector(double[] re, double[] im) {
    public static ComplexVector zeros(int length) {
        return new ComplexVector(new double[length], new double[length]);
    }

    int length() {
        return re.length;
    }

    void clear() {
        Arrays.fill(re, 0);
        Arrays.fill(im, 0);
    }

    void set(int at, double valueRe, double valueIm) {
        re[at] = valueRe;
        im[at] = valueIm;
    }

    /** Puts a value at the head of a delay line that starts at {@code first}. */
    public void shiftIn(int first, int length, double valueRe, double valueIm) {
        DelayLine.shiftIn(re, first, length, valueRe);
        DelayLine.shiftIn(im, first, length, valueIm);
    }

    void copyTo(int from, ComplexVector target, int to, int length) {
        System.arraycopy(re, from, target.re, to, length);
        System.arraycopy(im, from, target.im, to, length);
    }

    /** this += c x. */
    void add(double cRe, double cIm, ComplexVector x) {
        combine(re, cRe, x.re, -cIm, x.im);
        combine(im, cIm, x.re, cRe, x.im);
    }

    /** this += c x*. */
    void addConjugate(double cRe, double cIm, ComplexVector x) {
        combine(re, cRe, x.re, cIm, x.im);
        combine(im, cIm, x.re, -cRe, x.im);
    }

    /** this *= c. */
    void scale(double cRe, double cIm) {
        for (int i = 0; i < re.length; i++) {
            double oldRe = re[i];
            double oldIm = im[i];
            re[i] = cRe * oldRe - cIm * oldIm;
            im[i] = cRe * oldIm + cIm * oldRe;
        }
    }

    /** Whether no modulus is above the limit, or NaN. */
    boolean isWithin(double limit) {
        for (int i = 0; i < re.length; i++) {
            if (!(re[i] * re[i] + im[i] * im[i] <= limit * limit)) {
                return false;
            }
        }
        return true;
    }

    boolean isFinite() {
        return Arrays.stream(re).allMatch(Double::isFinite) && Arrays.stream(im).allMatch(Double::isFinite);
    }

    private static void combine(double[] sum, double a, double[] x, double b, double[] y) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += a * x[i] + b * y[i];
        }
    }
}
