package org.eqsweep.internal.dsp;

import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** A stretch of complex samples in memory. */
public final class Waveform {
    public final double[] re;
    public final double[] im;

    public Waveform(int length) {
        re = new double[length];
        im = new double[length];
    }

    public int length() {
        return re.length;
    }

    public double power(int i) {
        return re[i] * re[i] + im[i] * im[i];
    }

    public double energy() {
        double sum = 0;
        for (int i = 0; i < re.length; i++) {
            sum += power(i);
        }
        return sum;
    }

    /** A sample's angle, in turns. */
    public double turns(int i) {
        return StrictMath.atan2(im[i], re[i]) / (2 * Math.PI);
    }

    public void set(int i, double x, double y) {
        re[i] = x;
        im[i] = y;
    }

    /** Sets a sample to a b*. */
    public void setProduct(int i, Waveform a, int atA, Waveform b, int atB) {
        set(i, a.re[atA] * b.re[atB] + a.im[atA] * b.im[atB], a.im[atA] * b.re[atB] - a.re[atA] * b.im[atB]);
    }

    /** Adds another's sample to one of these, turned back by so many turns. */
    public void addDerotated(int i, Waveform other, int at, double turns) {
        double cos = Elementary.cosTurns(turns);
        double sin = Elementary.sinTurns(turns);
        re[i] += other.re[at] * cos + other.im[at] * sin;
        im[i] += other.im[at] * cos - other.re[at] * sin;
    }

    /** A copy of so many samples, followed by zeros up to a length. */
    public Waveform padded(int first, int count, int length) {
        Waveform part = new Waveform(length);
        int held = Math.max(0, Math.min(count, re.length - first));
        System.arraycopy(re, Math.min(first, re.length), part.re, 0, held);
        System.arraycopy(im, Math.min(first, re.length), part.im, 0, held);
        return part;
    }

    /** Becomes its discrete Fourier transform. The length is a power of two. The library is plain Java, so its bits are the same everywhere. */
    public Waveform transform() {
        FastFourierTransformer.transformInPlace(
                new double[][] {re, im}, DftNormalization.STANDARD, TransformType.FORWARD);
        return this;
    }

    public Waveform inverseTransform() {
        FastFourierTransformer.transformInPlace(
                new double[][] {re, im}, DftNormalization.STANDARD, TransformType.INVERSE);
        return this;
    }

    /** The strongest sample from first to last. Both may lie outside, since a spectrum repeats. */
    public int strongest(int first, int last) {
        int best = first;
        for (int i = first + 1; i <= last; i++) {
            best = cyclicPower(i) > cyclicPower(best) ? i : best;
        }
        return best;
    }

    public double cyclicPower(int i) {
        return power(Math.floorMod(i, re.length));
    }

    /** Where a parabola through a peak and its neighbours has its top. */
    public double refinedPeak(int peak) {
        double before = Math.sqrt(cyclicPower(peak - 1));
        double after = Math.sqrt(cyclicPower(peak + 1));
        double bend = 2 * Math.sqrt(cyclicPower(peak)) - before - after;
        return peak + (bend > 0 ? Math.max(-0.5, Math.min(0.5, (after - before) / (2 * bend))) : 0);
    }
}
