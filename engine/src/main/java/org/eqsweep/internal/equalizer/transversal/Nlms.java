package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;

/** Normalized least mean squares: w += μ e x* / (δ + ‖x‖²). */
final class Nlms implements Trainer {
    private static final Key<Double> RATE = EqualizerKeys.RATE.orElse(0.3);

    /** δ, which keeps the step finite in silence. */
    private static final double REGULARIZER = 1e-6;

    @Override
    public String name() {
        return "nlms";
    }

    @Override
    public String description() {
        return "normalized least mean squares";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(RATE);
    }

    @Override
    public double nanosPerUpdate(Shape shape) {
        return 8 + (shape.complex() ? 0.9 : 0.5) * shape.weights();
    }

    @Override
    public Equalizer create(Shape shape, Settings settings, Link link) {
        double rate = settings.get(RATE);
        TransversalFilter filter = new TransversalFilter(shape);
        return new TrainedEqualizer(shape.delay(), link.modulation(), filter, (errorRe, errorIm) -> {
            double step = rate / (REGULARIZER + filter.inputEnergy());
            filter.moveWeights(step * errorRe, step * errorIm);
        });
    }
}
