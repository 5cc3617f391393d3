package org.eqsweep.internal.equalizer.transversal;

import java.util.function.ObjDoubleConsumer;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.equalizer.Inspectable;

/** A transversal filter that learns from the error against a symbol, be it a training symbol or its own decision. */
final class TrainedEqualizer implements Equalizer, Inspectable {
    /** Changes the weights, given the error e = d - y of the last output. */
    interface Update {
        void apply(double errorRe, double errorIm);
    }

    private final int delay;
    private final Modulation modulation;
    private final TransversalFilter filter;
    private final Update update;

    TrainedEqualizer(int delay, Modulation modulation, TransversalFilter filter, Update update) {
        this.delay = delay;
        this.modulation = modulation;
        this.filter = filter;
        this.update = update;
    }

    @Override
    public int delay() {
        return delay;
    }

    @Override
    public void push(double re, double im) {
        filter.push(re, im);
    }

    @Override
    public int decide() {
        return modulation.decide(filter.outputRe(), filter.outputIm());
    }

    @Override
    public double outputRe() {
        return filter.outputRe();
    }

    @Override
    public double outputIm() {
        return filter.outputIm();
    }

    @Override
    public void adapt(int symbol) {
        update.apply(modulation.re(symbol) - filter.outputRe(), modulation.im(symbol) - filter.outputIm());
    }

    @Override
    public void feedBack(int symbol) {
        filter.feedBack(modulation.re(symbol), modulation.im(symbol));
    }

    @Override
    public boolean isFinite() {
        return filter.isFinite();
    }

    @Override
    public void inspect(ObjDoubleConsumer<String> columns) {
        filter.inspect(columns);
    }
}
