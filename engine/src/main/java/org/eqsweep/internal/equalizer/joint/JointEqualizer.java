package org.eqsweep.internal.equalizer.joint;

import java.util.stream.IntStream;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.equalizer.TapEstimator;

/** Slices a joint filter's estimate of one symbol, and shows its estimate of the taps. */
final class JointEqualizer implements Equalizer, TapEstimator {
    private final StateModel model;
    private final JointFilter filter;
    private final int delay;
    private final Modulation modulation;

    /** The filter must run on every sample, so it cannot leave freezing to {@link #adapt}. */
    private final long freezeTime;

    private long time;

    JointEqualizer(StateModel model, JointFilter filter, int delay, Link link) {
        this.model = model;
        this.filter = filter;
        this.delay = delay;
        modulation = link.modulation();
        freezeTime = link.isTracking() ? Long.MAX_VALUE : link.trainSymbols();
    }

    @Override
    public int delay() {
        return delay;
    }

    @Override
    public void push(double re, double im) {
        if (time++ == freezeTime) {
            filter.freezeTaps();
        }
        filter.step(re, im);
    }

    @Override
    public int decide() {
        return modulation.decide(filter.symbolRe(), filter.symbolIm());
    }

    @Override
    public double outputRe() {
        return filter.symbolRe();
    }

    @Override
    public double outputIm() {
        return filter.symbolIm();
    }

    @Override
    public void copyTaps(int estimate, double[] re, double[] im) {
        for (int tap = 0; tap < model.nominal().length(); tap++) {
            re[tap] = model.nominal().re(tap);
            im[tap] = model.nominal().im(tap);
        }
        for (int offset = 0; offset < model.offsets(); offset++) {
            re[model.tap(offset)] += filter.stateRe(model.symbols() + offset);
            im[model.tap(offset)] += filter.stateIm(model.symbols() + offset);
        }
    }

    @Override
    public int unknownTaps(int channelLength) {
        return model.varyingTaps();
    }

    @Override
    public boolean isFinite() {
        return IntStream.range(0, model.size())
                .allMatch(state -> Double.isFinite(filter.stateRe(state)) && Double.isFinite(filter.stateIm(state)));
    }
}
