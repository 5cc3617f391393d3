package org.eqsweep.internal.equalizer.transversal;

import java.util.function.ObjDoubleConsumer;
import org.eqsweep.api.Link;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.equalizer.Outputs;
import org.eqsweep.internal.lanes.DecisionRegions;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;
import org.eqsweep.internal.lanes.Symbols;

/** A transversal filter that learns from the error against a symbol, be it a training symbol or its own decision. */
final class TrainedEqualizer implements LaneEqualizer {
    /** Changes the weights, given the error e = d - y of the last output, which it may overwrite. */
    interface Update {
        void apply(LaneArray error);
    }

    private final int delay;
    private final DecisionRegions regions;
    private final TransversalFilter filter;
    private final LaneMath lanes;
    private final Update update;
    private final LaneArray error;
    private long idleSymbols;

    TrainedEqualizer(Shape shape, Link link, TransversalFilter filter, Update update) {
        delay = shape.delay();
        idleSymbols = shape.idleSymbols(link);
        regions = DecisionRegions.of(link.modulation());
        this.filter = filter;
        this.update = update;
        lanes = filter.lanes;
        error = lanes.array(1, shape.complex());
    }

    @Override
    public int delay() {
        return delay;
    }

    @Override
    public void push(LaneArray sample) {
        filter.push(sample);
    }

    @Override
    public void decide(Outputs to) {
        lanes.copy(filter.output, to.soft());
        lanes.decide(regions, filter.output, to.decisions());
    }

    @Override
    public void adapt(Symbols symbol) {
        if (idleSymbols > 0) {
            idleSymbols--;
            return;
        }
        lanes.subtract(symbol.points(), filter.output, error);
        update.apply(error);
    }

    @Override
    public void feedBack(Symbols symbol) {
        filter.feedBack(symbol.points());
    }

    @Override
    public boolean isFinite(int lane) {
        return filter.isFinite(lane);
    }

    @Override
    public void inspect(int lane, ObjDoubleConsumer<String> columns) {
        filter.inspect(lane, columns);
    }
}
