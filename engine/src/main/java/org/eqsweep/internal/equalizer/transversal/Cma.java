package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Range;
import org.eqsweep.api.SettingException;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;

/** Godard's constant modulus algorithm: w += μ (R - |y|²) y x*, where R = E|s|⁴ / E|s|². It never sees a symbol. */
final class Cma implements Trainer {
    private static final Key<Double> RATE = EqualizerKeys.RATE.orElse(
            "0.002, over the samples a symbol", (settings, link) -> 0.002 / link.samplesPerSymbol());
    private static final Key<Double> PHASE_RATE = Key.number(
                    "phase_rate", Range.between(0, 1), "Gain of the carrier loop after the filter; 0 turns it off")
            .orElse(0.005);

    /** Blind scoring counts every pair of symbols at every lag. So many counts take 2 MB for one trial. */
    private static final int MAX_BLIND_COUNTS = 1 << 18;

    @Override
    public String name() {
        return "cma";
    }

    @Override
    public String description() {
        return "the constant modulus algorithm, which is blind";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(RATE, PHASE_RATE);
    }

    @Override
    public boolean isBlind() {
        return true;
    }

    @Override
    public void check(Shape shape, Link link) {
        int spikeLag = spikeLag(shape, link);
        long lags = 1L + spikeLag + Math.max(spikeLag, link.length() - 1);
        int limit =
                MAX_BLIND_COUNTS / (link.modulation().size() * link.modulation().size());
        if (link.trainSymbols() == 0 && lags > limit) {
            throw new SettingException(
                    EqualizerKeys.FORWARD,
                    "without training, scoring would have to try " + lags + " lags, and the limit for "
                            + link.modulation() + " is " + limit + ". Lower forward, or raise train_symbols.");
        }
    }

    @Override
    public double nanosPerUpdate(Shape shape) {
        return shape.complex() ? 35 + 0.4 * shape.weights() : 8 + 0.2 * shape.weights();
    }

    @Override
    public Equalizer create(Shape shape, Settings settings, Link link) {
        double rate = settings.get(RATE);
        double modulus = dispersionConstant(link.modulation());
        double[] centreSpike = new double[shape.weights()];
        centreSpike[shape.forward() / 2] = 1;
        TransversalFilter filter = new TransversalFilter(shape, centreSpike, new double[shape.weights()]);
        Runnable update = () -> {
            double re = filter.outputRe();
            double im = filter.outputIm();
            double step = rate * (modulus - (re * re + im * im));
            filter.moveWeights(step * re, step * im);
        };

        // The channel sets the lag. Training may find it anywhere in the span, so decisions then wait for the longest.
        // Without training the scorer finds it, and decisions start at the shortest that the spike can give.
        int spikeLag = spikeLag(shape, link);
        LagFinder lag = link.trainSymbols() > 0
                ? new LagFinder(EqualizerKeys.span(settings, link), shape.delay())
                : new LagFinder(spikeLag, spikeLag);
        CarrierLoop carrier = new CarrierLoop(link.modulation(), link.isComplex() ? settings.get(PHASE_RATE) : 0);
        return new BlindEqualizer(link, filter, update, lag, carrier);
    }

    /** The lag, in symbols, of the filter that it starts from. */
    private static int spikeLag(Shape shape, Link link) {
        return shape.forward() / 2 / link.samplesPerSymbol();
    }

    /** R, for symbols of unit mean energy. */
    private static double dispersionConstant(Modulation modulation) {
        double sum = 0;
        for (int symbol = 0; symbol < modulation.size(); symbol++) {
            double energy =
                    modulation.re(symbol) * modulation.re(symbol) + modulation.im(symbol) * modulation.im(symbol);
            sum += energy * energy;
        }
        return sum / modulation.size();
    }
}
