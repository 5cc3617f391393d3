package org.eqsweep.internal.equalizer.design;

import org.eqsweep.api.Modulation;

/** How much noise a constellation can bear. */
public final class Margins {
    private Margins() {}

    /** The square of half the least distance between two points. */
    static double halfDistanceSquared(Modulation modulation) {
        double least = Double.POSITIVE_INFINITY;
        for (int symbol = 1; symbol < modulation.size(); symbol++) {
            double re = modulation.re(symbol) - modulation.re(0);
            double im = modulation.im(symbol) - modulation.im(0);
            least = Math.min(least, re * re + im * im);
        }
        return least / 4;
    }

    /** The noise variance that defaults are designed for, so that they do not change along a curve: five deviations to a threshold. */
    public static double designNoise(Modulation modulation) {
        return (modulation.isComplex() ? 2 : 1) * halfDistanceSquared(modulation) / 25;
    }

    /** About how many levels there are on an axis. */
    public static int levels(Modulation modulation) {
        return modulation.isComplex() ? (int) Math.ceil(Math.sqrt(modulation.size())) : modulation.size();
    }

    /** The factor by which adaptation may raise the squared error. A dense constellation loses lock sooner, and so is allowed less. */
    static double tolerance(Modulation modulation) {
        int levels = levels(modulation);
        return levels == 2 ? 1.33 : levels <= 4 ? 1.13 : 1.06;
    }
}
