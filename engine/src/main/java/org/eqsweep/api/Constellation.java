package org.eqsweep.api;

/** The geometry behind a {@link Modulation}. */
final class Constellation {
    private final double[] re;
    private final double[] im;

    /** What counts against a point's projection. On a circle all are equal, and are left at 0. */
    private final double[] halfEnergy;

    /** For a grid: the bits on each axis. A circle or a cross has none. */
    private final int reBits;

    private final int imBits;

    /** For a grid: the boundaries between neighbouring levels, ascending. */
    private final double[] thresholds;

    private Constellation(int bits, int reBits, int imBits) {
        this.re = new double[1 << bits];
        this.im = new double[1 << bits];
        halfEnergy = new double[1 << bits];
        this.reBits = reBits;
        this.imBits = imBits;
        this.thresholds = new double[(1 << reBits) - 1];
    }

    /** PAM (no imaginary bits) or square QAM. The high bits choose the real level; all zeros is the lowest. */
    static Constellation grid(int reBits, int imBits) {
        Constellation grid = new Constellation(reBits + imBits, reBits, imBits);
        int across = 1 << reBits;
        int up = 1 << imBits;
        double unit = Math.sqrt(3.0 / (across * across - 1 + up * up - 1));
        for (int i = 0; i < across; i++) {
            for (int q = 0; q < up; q++) {
                int symbol = gray(i) << imBits | gray(q);
                grid.re[symbol] = (2 * i - across + 1) * unit;
                grid.im[symbol] = (2 * q - up + 1) * unit;
            }
        }
        for (int i = 1; i < across; i++) {
            grid.thresholds[i - 1] = (2 * i - across) * unit;
        }
        return grid;
    }

    /** A Gray-coded grid of 8 by 4, with its outer columns folded above and below it: Smith, "Odd-bit quadrature amplitude-shift keying". */
    static Constellation cross() {
        Constellation cross = new Constellation(5, 0, 0);
        double unit = Math.sqrt(1.0 / 20);
        for (int i = 0; i < 8; i++) {
            for (int q = 0; q < 4; q++) {
                int x = 2 * i - 7;
                int y = 2 * q - 3;
                int symbol = gray(i) << 2 | gray(q);
                cross.re[symbol] = unit * (Math.abs(x) == 7 ? Integer.signum(x) * (4 - Math.abs(y)) : x);
                cross.im[symbol] = unit * (Math.abs(x) == 7 ? Integer.signum(y) * 5 : y);
                cross.halfEnergy[symbol] =
                        (cross.re[symbol] * cross.re[symbol] + cross.im[symbol] * cross.im[symbol]) / 2;
            }
        }
        return cross;
    }

    /** PSK, anticlockwise from symbol 0 at +1. */
    static Constellation circle(int bits) {
        Constellation circle = new Constellation(bits, 0, 0);
        for (int i = 0; i < circle.size(); i++) {
            double angle = 2 * Math.PI * i / circle.size();
            circle.re[gray(i)] = StrictMath.cos(angle);
            circle.im[gray(i)] = StrictMath.sin(angle);
        }
        return circle;
    }

    int size() {
        return re.length;
    }

    boolean isComplex() {
        return reBits == 0 || imBits > 0;
    }

    double re(int symbol) {
        return re[symbol];
    }

    double im(int symbol) {
        return im[symbol];
    }

    int nearest(double x, double y) {
        if (reBits == 0) {
            return mostAligned(x, y);
        }
        return imBits == 0 ? slice(x) : slice(x) << imBits | slice(y);
    }

    private int slice(double value) {
        if (thresholds.length == 1) { // Setting up the loop would cost BPSK and QPSK more than the comparison.
            return value >= 0 ? 1 : 0;
        }
        int level = 0;
        for (double threshold : thresholds) {
            level += value >= threshold ? 1 : 0;
        }
        return gray(level);
    }

    private int mostAligned(double x, double y) {
        int best = 0;
        double bestProjection = Double.NEGATIVE_INFINITY;
        for (int symbol = 0; symbol < re.length; symbol++) {
            double projection = x * re[symbol] + y * im[symbol] - halfEnergy[symbol];
            if (projection > bestProjection) {
                best = symbol;
                bestProjection = projection;
            }
        }
        return best;
    }

    private static int gray(int position) {
        return position ^ (position >> 1);
    }
}
