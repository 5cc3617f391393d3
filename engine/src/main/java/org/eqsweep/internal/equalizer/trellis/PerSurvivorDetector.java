package org.eqsweep.internal.equalizer.trellis;

import java.util.function.ObjDoubleConsumer;
import org.eqsweep.api.Link;
import org.eqsweep.internal.equalizer.Inspectable;
import org.eqsweep.internal.equalizer.TapEstimator;

/**
 * A Viterbi search in which each survivor learns the channel from its own symbols: Raheli, Polydoros and Tzou,
 * "Per-survivor processing". The estimate that it shows is the best survivor's.
 */
final class PerSurvivorDetector extends SequenceDetector implements TapEstimator, Inspectable {
    /** A metric that learns. */
    interface Metric extends BranchMetric {
        /** Copies out the taps that a state's survivor expects at the next sample. */
        void copyTaps(int state, double[] re, double[] im);

        /** As {@link Inspectable#inspect}. */
        default void inspect(ObjDoubleConsumer<String> columns) {}
    }

    private final Metric estimates;

    PerSurvivorDetector(Viterbi search, Metric metric) {
        super(search, metric);
        estimates = metric;
    }

    /** The first sample worth learning from. On a running link, earlier ones hold symbols from before the training. */
    static int firstUsableSample(Link link) {
        return link.isBurst() ? 0 : link.length() - 1;
    }

    @Override
    public void copyTaps(int estimate, double[] re, double[] im) {
        estimates.copyTaps(search.best(), re, im);
    }

    @Override
    public void inspect(ObjDoubleConsumer<String> columns) {
        columns.accept("survivors", search.survivorCount());
        estimates.inspect(columns);
    }
}
