package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.lanes.LaneArray;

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
        return 8 + (shape.complex() ? 1.0 : 0.5) * shape.weights();
    }

    @Override
    public LaneEqualizer create(TransversalFilter filter, Shape shape, Settings settings, Link link) {
        LaneArray rate = filter.lanes.constant(settings.get(RATE));
        return new TrainedEqualizer(shape, link, filter, error -> {
            filter.lanes.scale(rate, error, error);
            filter.moveWeights(error);
        });
    }
}
