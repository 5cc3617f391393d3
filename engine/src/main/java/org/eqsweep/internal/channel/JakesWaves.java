package org.eqsweep.internal.channel;

import org.eqsweep.api.RandomStream;

/**
 * Rayleigh fading with the Jakes spectrum: a sum of waves with circular Gaussian amplitudes, at the Doppler shifts of evenly spread
 * directions. It is exactly Gaussian, and its autocorrelation is J0 for lags of up to about eight Doppler periods.
 */
public final class JakesWaves {
    private static final int WAVES = 32;

    private final Turns turns;
    private final double[] re = new double[WAVES];
    private final double[] im = new double[WAVES];

    /** Each wave's turn in one step. */
    public static final class Turns {
        private final double[] cos = new double[WAVES];
        private final double[] sin = new double[WAVES];

        public Turns(double greatestRadians) {
            for (int wave = 0; wave < WAVES; wave++) {
                double turn = greatestRadians * StrictMath.cos(Math.PI * (wave + 0.5) / WAVES);
                cos[wave] = StrictMath.cos(turn);
                sin[wave] = StrictMath.sin(turn);
            }
        }
    }

    public JakesWaves(double amplitude, Turns turns, RandomStream random) {
        this.turns = turns;
        double deviation = amplitude / Math.sqrt(2 * WAVES);
        for (int wave = 0; wave < WAVES; wave++) {
            re[wave] = deviation * random.gaussian();
            im[wave] = deviation * random.gaussian();
        }
    }

    /** Writes the present value at an index, and takes a step. */
    public void next(double[] toRe, double[] toIm, int at) {
        toRe[at] = sum(re);
        toIm[at] = sum(im);
        double[] cos = turns.cos;
        double[] sin = turns.sin;
        for (int wave = 0; wave < WAVES; wave++) {
            double x = re[wave];
            double y = im[wave];
            re[wave] = x * cos[wave] - y * sin[wave];
            im[wave] = x * sin[wave] + y * cos[wave];
        }
    }

    private static double sum(double[] waves) {
        double sum = 0;
        for (double wave : waves) {
            sum += wave;
        }
        return sum;
    }
}
