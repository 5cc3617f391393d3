package org.eqsweep.internal.equalizer.transversal;

import java.util.function.ObjDoubleConsumer;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.equalizer.Inspectable;

/**
 * A transversal filter that adapts without symbols, and so settles at a lag and a carrier phase of its own. What follows
 * the filter undoes those, and has no effect on its weights. Training symbols, if there are any, give the lag and the
 * phase outright. After them the carrier loop holds the phase; without them it finds it, up to a symmetry of the
 * constellation.
 */
final class BlindEqualizer implements Equalizer, Inspectable {
    private final Modulation modulation;
    private final int samplesPerSymbol;
    private final TransversalFilter filter;
    private final Runnable update;
    private final LagFinder lag;
    private final CarrierLoop carrier;

    private long trainingLeft;
    private int samplesInPeriod;
    private double outputRe;
    private double outputIm;

    BlindEqualizer(Link link, TransversalFilter filter, Runnable update, LagFinder lag, CarrierLoop carrier) {
        modulation = link.modulation();
        samplesPerSymbol = link.samplesPerSymbol();
        trainingLeft = link.trainSymbols();
        this.filter = filter;
        this.update = update;
        this.lag = lag;
        this.carrier = carrier;
    }

    @Override
    public int delay() {
        return lag.longest();
    }

    /** Keeps the output of every period, since a decision may rest on one from before the delay has passed. */
    @Override
    public void push(double re, double im) {
        filter.push(re, im);
        if (++samplesInPeriod == samplesPerSymbol) {
            samplesInPeriod = 0;
            lag.push(filter.outputRe(), filter.outputIm());
        }
    }

    @Override
    public int decide() {
        outputRe = carrier.turnedRe(lag.alignedRe(), lag.alignedIm());
        outputIm = carrier.turnedIm(lag.alignedRe(), lag.alignedIm());
        return modulation.decide(outputRe, outputIm);
    }

    @Override
    public double outputRe() {
        return outputRe;
    }

    @Override
    public double outputIm() {
        return outputIm;
    }

    @Override
    public void adapt(int symbol) {
        update.run();
        if (trainingLeft > 0) {
            trainingLeft--;
            lag.correlate(modulation.re(symbol), modulation.im(symbol));
            carrier.lock(lag.correlationRe(), lag.correlationIm());
        } else {
            carrier.follow(lag.alignedRe(), lag.alignedIm());
        }
    }

    @Override
    public boolean isFinite() {
        return filter.isFinite();
    }

    @Override
    public void inspect(ObjDoubleConsumer<String> columns) {
        filter.inspect(columns);
        columns.accept("carrier_phase", carrier.radians());
    }
}
