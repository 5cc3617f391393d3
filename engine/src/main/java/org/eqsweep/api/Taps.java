package org.eqsweep.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.eqsweep.internal.text.ComplexText;
import org.eqsweep.internal.text.Literals;

/** An impulse response, real or complex. The first tap weighs the newest symbol. Immutable. */
public final class Taps implements Serializable {
    private static final long serialVersionUID = 1;

    private final double[] re;
    private final double[] im;

    private Taps(double[] re, double[] im) {
        if (re.length == 0 || re.length != im.length) {
            throw new IllegalArgumentException("taps need one or more real parts, and as many imaginary parts");
        }
        this.re = re.clone();
        this.im = im.clone();
    }

    public static Taps real(double... taps) {
        return new Taps(taps, new double[taps.length]);
    }

    public static Taps complex(double[] re, double[] im) {
        return new Taps(re, im);
    }

    public int length() {
        return re.length;
    }

    public double re(int tap) {
        return re[tap];
    }

    public double im(int tap) {
        return im[tap];
    }

    public boolean isComplex() {
        return Arrays.stream(im).anyMatch(part -> part != 0);
    }

    /** The sum of the squared moduli. */
    public double energy() {
        double energy = 0;
        for (int tap = 0; tap < re.length; tap++) {
            energy += re[tap] * re[tap] + im[tap] * im[tap];
        }
        return energy;
    }

    /** These taps, scaled to unit energy. */
    public Taps normalized() {
        double norm = Math.sqrt(energy());
        return new Taps(
                Arrays.stream(re).map(part -> part / norm).toArray(),
                Arrays.stream(im).map(part -> part / norm).toArray());
    }

    /** The taps as a sweep file lists them: a Double for a real one, a string such as "0.4-0.7j" for any other. */
    public List<Object> asList() {
        return IntStream.range(0, re.length)
                .<Object>mapToObj(tap -> im[tap] == 0 ? re[tap] : new ComplexText(re[tap], im[tap]).toString())
                .toList();
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof Taps taps && Arrays.equals(re, taps.re) && Arrays.equals(im, taps.im);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(re) + Arrays.hashCode(im);
    }

    /** The name of a textbook channel, or the list. */
    @Override
    public String toString() {
        return TapsSyntax.nameOf(this).orElseGet(() -> Literals.toml(asList()));
    }
}
