package org.eqsweep.internal.equalizer.bayes;

import org.eqsweep.api.RandomStream;

/**
 * A bank's predictions b̂_i(k|k-1) of the taps, and room for the next ones. At the start each hypothesis has its own. After a
 * merge those of a state share one, and after a collapse all do.
 */
final class Estimates {
    final int length;

    /** If not, every imaginary part stays 0. */
    final boolean complex;

    /** By estimate · length + tap. */
    double[] re;

    double[] im;
    double[] nextRe;
    double[] nextIm;

    private final int hypotheses;

    /** An estimate serves 2^sharingBits hypotheses in a row. */
    private int sharingBits;

    /** Starts with zeros. */
    Estimates(int hypotheses, int length, boolean complex) {
        this.hypotheses = hypotheses;
        this.length = length;
        this.complex = complex;
        re = new double[hypotheses * length];
        im = new double[re.length];
        nextRe = new double[re.length];
        nextIm = new double[re.length];
    }

    /** Draws every part in ±bound. Were all alike, the rotations of the channel would tie for ever. */
    void randomize(double bound, RandomStream random) {
        for (int at = 0; at < re.length; at++) {
            re[at] = random.uniform(-bound, bound);
            im[at] = complex ? random.uniform(-bound, bound) : 0;
        }
    }

    int count() {
        return hypotheses >> sharingBits;
    }

    /** The estimate that a hypothesis uses. */
    int of(int hypothesis) {
        return hypothesis >> sharingBits;
    }

    /** The real part of h b̂: eq. 15. */
    double predictRe(int estimate, Regressor h) {
        double sum = 0;
        for (int tap = 0, at = estimate * length; tap < length; tap++, at++) {
            sum += h.re[tap] * re[at] - h.im[tap] * im[at];
        }
        return sum;
    }

    double predictIm(int estimate, Regressor h) {
        double sum = 0;
        for (int tap = 0, at = estimate * length; complex && tap < length; tap++, at++) {
            sum += h.re[tap] * im[at] + h.im[tap] * re[at];
        }
        return sum;
    }

    void clearNext(int estimate) {
        for (int at = estimate * length; at < (estimate + 1) * length; at++) {
            nextRe[at] = 0;
            nextIm[at] = 0;
        }
    }

    /** Takes the first {@code count} of the next estimates into use. */
    void advance(int count) {
        sharingBits = Integer.numberOfTrailingZeros(hypotheses / count);
        double[] lastRe = re;
        double[] lastIm = im;
        re = nextRe;
        im = nextIm;
        nextRe = lastRe;
        nextIm = lastIm;
    }
}
