package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;

/** Least mean squares: w += μ e x*. */
final class Lms implements Trainer {
    /** The largest stable step falls as the input's energy grows, and that grows with the samples a symbol. */
    private static final Key<Double> RATE = EqualizerKeys.RATE.orElse(
            "0.02, over the samples a symbol", (settings, link) -> 0.02 / link.samplesPerSymbol());

    @Override
    public String name() {
        return "lms";
    }

    @Override
    public String description() {
        return "least mean squares";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(RATE);
    }

    @Override
    public double nanosPerUpdate(Shape shape) {
        return 8 + (shape.complex() ? 0.4 : 0.2) * shape.weights();
    }

    @Override
    public Equalizer create(Shape shape, Settings settings, Link link) {
        double rate = settings.get(RATE);
        TransversalFilter filter = new TransversalFilter(shape);
        return new TrainedEqualizer(
                shape.delay(),
                link.modulation(),
                filter,
                (errorRe, errorIm) -> filter.moveWeights(rate * errorRe, rate * errorIm));
    }
}
