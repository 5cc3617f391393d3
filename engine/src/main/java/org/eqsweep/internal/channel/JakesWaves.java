package org.eqsweep.internal.channel;

import org.eqsweep.api.RandomStream;

/**
 * Rayleigh fading with the Jakes spectrum: a sum of waves with circular Gaussian amplitudes, at the Doppler shifts of evenly spread
 * directions. It is exactly Gaussian, and its autocorrelation is within 0.01 of J0 for lags of up to four Doppler periods.
 *
 * <p>One set of waves would keep its own mean power for ever. So two sets are weighed by the cosine and the sine of a slow angle, and each
 * gets new amplitudes whenever its weight passes through zero. A long trial then has the statistics of many short ones.
 */
public final class JakesWaves {
    private static final int WAVES = 32;

    /** The Doppler periods for which a set of amplitudes lasts. A shorter life would take more than 0.01 from J0. */
    private static final double LIFE = 48;

    private final Turns turns;
    private final double deviation;
    private final RandomStream random;
    private final WaveSet first = new WaveSet();
    private final WaveSet second = new WaveSet();

    /** Each wave's turn in one step, and that of the sets' weights. */
    public static final class Turns {
        private final double[] cos = new double[WAVES];
        private final double[] sin = new double[WAVES];
        private final double weightCos;
        private final double weightSin;

        public Turns(double greatestRadians) {
            for (int wave = 0; wave < WAVES; wave++) {
                double turn = greatestRadians * StrictMath.cos(Math.PI * (wave + 0.5) / WAVES);
                cos[wave] = StrictMath.cos(turn);
                sin[wave] = StrictMath.sin(turn);
            }
            weightCos = StrictMath.cos(greatestRadians / (2 * LIFE));
            weightSin = StrictMath.sin(greatestRadians / (2 * LIFE));
        }
    }

    private final class WaveSet {
        final double[] re = new double[WAVES];
        final double[] im = new double[WAVES];
        double weight;

        void weigh(double next) {
            if (Math.signum(next) != Math.signum(weight)) {
                for (int wave = 0; wave < WAVES; wave++) {
                    re[wave] = deviation * random.gaussian();
                    im[wave] = deviation * random.gaussian();
                }
            }
            weight = next;
        }

        void turn() {
            double[] cos = turns.cos;
            double[] sin = turns.sin;
            for (int wave = 0; wave < WAVES; wave++) {
                double x = re[wave];
                double y = im[wave];
                re[wave] = x * cos[wave] - y * sin[wave];
                im[wave] = x * sin[wave] + y * cos[wave];
            }
        }
    }

    public JakesWaves(double amplitude, Turns turns, RandomStream random) {
        this.turns = turns;
        this.random = random;
        deviation = amplitude / Math.sqrt(2 * WAVES);
        first.weigh(1);
    }

    /** Writes the present value at an index, and takes a step. */
    public void next(double[] toRe, double[] toIm, int at) {
        toRe[at] = weightedSum(first.re, second.re);
        toIm[at] = weightedSum(first.im, second.im);
        first.turn();
        second.turn();
        double cos = first.weight;
        double sin = second.weight;
        first.weigh(cos * turns.weightCos - sin * turns.weightSin);
        second.weigh(cos * turns.weightSin + sin * turns.weightCos);
    }

    private double weightedSum(double[] ofFirst, double[] ofSecond) {
        double firstSum = 0;
        double secondSum = 0;
        for (int wave = 0; wave < WAVES; wave++) {
            firstSum += ofFirst[wave];
            secondSum += ofSecond[wave];
        }
        return first.weight * firstSum + second.weight * secondSum;
    }
}
