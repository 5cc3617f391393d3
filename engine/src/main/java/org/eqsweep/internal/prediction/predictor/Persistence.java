package org.eqsweep.internal.prediction.predictor;

import java.util.List;
import org.eqsweep.api.Key;
import org.eqsweep.api.Predictor;
import org.eqsweep.api.PredictorType;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;

/** The baseline that any predictor of a slow signal has to beat. */
public final class Persistence implements PredictorType {
    @Override
    public String name() {
        return "persistence";
    }

    @Override
    public String summary() {
        return "Predicts that the last sample repeats";
    }

    @Override
    public String trainer() {
        return "none";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of();
    }

    @Override
    public double nanosPerSample(Settings settings) {
        return 2;
    }

    @Override
    public Predictor create(Settings settings, RandomStream random) {
        return new LastSample();
    }

    private static final class LastSample implements Predictor {
        private double lastRe;
        private double lastIm;

        @Override
        public void predict() {}

        @Override
        public double outputRe() {
            return lastRe;
        }

        @Override
        public double outputIm() {
            return lastIm;
        }

        @Override
        public void observe(double re, double im) {
            lastRe = re;
            lastIm = im;
        }

        @Override
        public boolean isFinite() {
            return true;
        }
    }
}
