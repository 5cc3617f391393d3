package org.eqsweep.internal.dsp;

/** Band-limited interpolation, by a sinc under a Blackman window. At a whole position and full bandwidth it gives that sample exactly. */
public final class Interpolator {
    /** Sets of taps between two zeros of the sinc. Taking the nearest leaves an error below -65 dB. */
    private static final int PHASES = 1024;

    private final int reach;

    /** For each fraction of a sample, the weights of the samples from 1 - reach to reach. */
    private final double[][] taps;

    /**
     * Makes one whose sinc has so many zeros on each side.
     *
     * @param stretch 1, or the factor by which the bandwidth is narrowed, to lower the rate without aliasing
     */
    public Interpolator(int zeros, double stretch) {
        reach = (int) Math.ceil(zeros * stretch);
        int phases = (int) Math.ceil(PHASES / stretch);
        taps = new double[phases + 1][2 * reach];
        for (int phase = 0; phase <= phases; phase++) {
            for (int i = 0; i < 2 * reach; i++) {
                double x = (i + 1 - reach - (double) phase / phases) / stretch;
                double window =
                        0.42 + 0.5 * Elementary.cosTurns(x / (2 * zeros)) + 0.08 * Elementary.cosTurns(x / zeros);
                taps[phase][i] = (x == 0
                                ? 1
                                : x == Math.rint(x) || Math.abs(x) > zeros
                                        ? 0
                                        : window * Elementary.sinTurns(x / 2) / (Math.PI * x))
                        / stretch;
            }
        }
    }

    /** How many samples it needs on each side of a position. */
    public int reach() {
        return reach;
    }

    /** Sets a sample of {@code to} to the value of {@code from} at the position {@code whole + fraction}. */
    public void interpolate(Waveform from, int whole, double fraction, Waveform to, int at) {
        double[] weights = taps[(int) (fraction * (taps.length - 1) + 0.5)];
        int first = whole + 1 - reach;
        double re = 0;
        double im = 0;
        for (int i = 0; i < weights.length; i += 2) {
            re += weights[i] * from.re[first + i] + weights[i + 1] * from.re[first + i + 1];
            im += weights[i] * from.im[first + i] + weights[i + 1] * from.im[first + i + 1];
        }
        to.set(at, re, im);
    }
}
