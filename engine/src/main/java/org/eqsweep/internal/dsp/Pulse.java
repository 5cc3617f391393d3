package org.eqsweep.internal.dsp;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The raised-cosine pulse and its square root, with time in symbols. These forms have no poles. */
public record Pulse(double rolloff) {
    public static double sinc(double x) {
        return x == 0 ? 1 : StrictMath.sin(Math.PI * x) / (Math.PI * x);
    }

    /** The raised cosine is cut off so many symbols from its peak. */
    public int reach() {
        return (int) Math.ceil(4 / rolloff);
    }

    /** The sending and the matched filter together. */
    public double raisedCosine(double t) {
        return Math.abs(t) > reach() ? 0 : sinc(t) * Math.PI / 4 * (sinc(rolloff * t + 0.5) + sinc(rolloff * t - 0.5));
    }

    /** One of the two filters. */
    public double root(double t) {
        return (1 - rolloff) * sinc((1 - rolloff) * t)
                + rolloff
                        * (StrictMath.cos(Math.PI * (t + 0.25)) * sinc(rolloff * t + 0.25)
                                + StrictMath.cos(Math.PI * (t - 0.25)) * sinc(rolloff * t - 0.25));
    }

    /** The root's samples as far as so many symbols each way, with unit energy. */
    public double[] rootTaps(int samplesPerSymbol, int symbols) {
        int half = samplesPerSymbol * symbols;
        double[] taps = IntStream.rangeClosed(-half, half)
                .mapToDouble(i -> root((double) i / samplesPerSymbol))
                .toArray();
        double energy = 0;
        for (double tap : taps) {
            energy += tap * tap;
        }
        double norm = Math.sqrt(energy);
        return Arrays.stream(taps).map(tap -> tap / norm).toArray();
    }
}
