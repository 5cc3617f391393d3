package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.SettingException;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;

/** No equalizer: the symbol nearest to each sample, with no correction of gain or phase. */
public final class Slicer implements EqualizerType {
    private static final Key<Integer> DELAY = EqualizerKeys.DELAY.orElse(0);

    @Override
    public String name() {
        return "slicer";
    }

    @Override
    public String summary() {
        return "No equalizer: decides on each sample as it arrives";
    }

    @Override
    public String trainer() {
        return "none";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(DELAY);
    }

    @Override
    public void check(Settings settings, Link link) {
        if (settings.get(DELAY) >= link.length()) {
            throw new SettingException(
                    DELAY,
                    "delay = " + settings.get(DELAY) + " is past the span: on " + link.length()
                            + " taps it can be at most " + (link.length() - 1)
                            + ". Set it to the index of the strongest tap.");
        }
    }

    @Override
    public double nanosPerSymbol(Settings settings, Link link, boolean adapting) {
        return 5;
    }

    @Override
    public Equalizer create(Settings settings, Link link, RandomStream random) {
        return new NearestSymbol(settings.get(DELAY), link.modulation());
    }

    private static final class NearestSymbol implements Equalizer {
        private final int delay;
        private final Modulation modulation;
        private double sampleRe;
        private double sampleIm;

        NearestSymbol(int delay, Modulation modulation) {
            this.delay = delay;
            this.modulation = modulation;
        }

        @Override
        public int delay() {
            return delay;
        }

        @Override
        public void push(double re, double im) {
            sampleRe = re;
            sampleIm = im;
        }

        @Override
        public int decide() {
            return modulation.decide(sampleRe, sampleIm);
        }

        @Override
        public double outputRe() {
            return sampleRe;
        }

        @Override
        public double outputIm() {
            return sampleIm;
        }

        @Override
        public boolean isFinite() {
            return true;
        }
    }
}
