package org.eqsweep.internal.channel;

import java.util.List;
import org.eqsweep.api.Channel;
import org.eqsweep.api.ChannelType;
import org.eqsweep.api.Key;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Range;
import org.eqsweep.api.SettingException;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Taps;

/**
 * Rayleigh fading with the Jakes spectrum, as used for Coelho and Biondi. Each tap is a sum of waves with circular
 * Gaussian amplitudes, at the Doppler shifts of evenly spread directions, so it is exactly Gaussian and its
 * autocorrelation is J0 for lags of up to about eight Doppler periods. No gain control.
 */
public final class JakesChannel implements ChannelType {
    private static final int WAVES = 32;

    private static final Key<Double> FADING_HZ =
            Key.number("fading_hz", Range.NOT_NEGATIVE, "The greatest Doppler shift; 0 holds each trial's draw");
    private static final Key<Double> SYMBOL_RATE = ChannelKeys.SYMBOL_RATE.orElse(24300.0);
    private static final Key<List<Double>> POWERS = ChannelKeys.POWERS.orElse(List.of(0.5, 0.3, 0.2));

    @Override
    public String name() {
        return "jakes";
    }

    @Override
    public String summary() {
        return "Complex Rayleigh taps with the Jakes spectrum (Coelho and Biondi)";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(FADING_HZ, SYMBOL_RATE, POWERS);
    }

    @Override
    public Taps nominalTaps(Settings settings) {
        if (settings.get(FADING_HZ) >= settings.get(SYMBOL_RATE) / 2) {
            throw new SettingException(FADING_HZ, "fading_hz must be below half of symbol_rate");
        }
        return ChannelKeys.amplitudes(settings);
    }

    @Override
    public boolean isComplex(Settings settings) {
        return true;
    }

    @Override
    public double nanosPerSymbol(Settings settings) {
        return 35.0 * settings.get(POWERS).size();
    }

    @Override
    public Channel create(Settings settings, RandomStream random) {
        return new Waves(
                nominalTaps(settings), 2 * Math.PI * settings.get(FADING_HZ) / settings.get(SYMBOL_RATE), random);
    }

    private static final class Waves implements Channel {
        /** Each wave's turn in one symbol. */
        private final double[] cos = new double[WAVES];

        private final double[] sin = new double[WAVES];

        /** By tap and wave. */
        private final double[][] re;

        private final double[][] im;

        Waves(Taps amplitudes, double radiansPerSymbol, RandomStream random) {
            for (int wave = 0; wave < WAVES; wave++) {
                double turn = radiansPerSymbol * StrictMath.cos(Math.PI * (wave + 0.5) / WAVES);
                cos[wave] = StrictMath.cos(turn);
                sin[wave] = StrictMath.sin(turn);
            }
            re = new double[amplitudes.length()][WAVES];
            im = new double[amplitudes.length()][WAVES];
            for (int tap = 0; tap < amplitudes.length(); tap++) {
                double deviation = amplitudes.re(tap) / Math.sqrt(2 * WAVES);
                for (int wave = 0; wave < WAVES; wave++) {
                    re[tap][wave] = deviation * random.gaussian();
                    im[tap][wave] = deviation * random.gaussian();
                }
            }
        }

        @Override
        public void advance(double[] tapsRe, double[] tapsIm) {
            for (int tap = 0; tap < re.length; tap++) {
                tapsRe[tap] = sum(re[tap]);
                tapsIm[tap] = sum(im[tap]);
                turn(re[tap], im[tap]);
            }
        }

        private void turn(double[] wavesRe, double[] wavesIm) {
            for (int wave = 0; wave < WAVES; wave++) {
                double x = wavesRe[wave];
                double y = wavesIm[wave];
                wavesRe[wave] = x * cos[wave] - y * sin[wave];
                wavesIm[wave] = x * sin[wave] + y * cos[wave];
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
}
