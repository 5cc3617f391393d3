package org.eqsweep.internal.dsp;

/** The natural logarithm to 1e-7, from arithmetic alone. {@link StrictMath#log} would cost more than a Kalman step. */
public final class Logarithm {
    private static final double LN2 = 0.6931471805599453;
    private static final double SQRT2 = Math.sqrt(2);

    private Logarithm() {}

    /** Writes x = 2ⁿ m with m near 1, and sums the series of ln m = 2 artanh((m - 1) / (m + 1)). */
    public static double of(double x) {
        int exponent = Math.getExponent(x * SQRT2);
        double power = Double.longBitsToDouble((long) (exponent + Double.MAX_EXPONENT) << 52);
        double z = (x - power) / (x + power);
        double z2 = z * z;
        return exponent * LN2 + z * (2 + z2 * (2.0 / 3 + z2 * (2.0 / 5 + z2 * (2.0 / 7))));
    }
}
