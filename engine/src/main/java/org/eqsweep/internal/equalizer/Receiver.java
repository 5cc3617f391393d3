package org.eqsweep.internal.equalizer;

import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Link;

/** Drives one equalizer through training and then tracking or freezing, as {@link Equalizer} lays down. */
public final class Receiver {
    private final Equalizer equalizer;
    private final int delay;
    private final long trainSymbols;
    private final boolean tracking;

    /** A ring of the training symbols that have been sent and not yet decided on. */
    private final int[] pending;

    private long time;
    private int decision;
    private double outputRe;
    private double outputIm;

    public Receiver(Equalizer equalizer, Link link) {
        this.equalizer = equalizer;
        delay = equalizer.delay();
        trainSymbols = link.trainSymbols();
        tracking = link.isTracking();
        pending = new int[2 * Integer.highestOneBit(delay + 1)];
    }

    public Equalizer equalizer() {
        return equalizer;
    }

    /** Whether the next symbol period belongs to the training, and so must be {@linkplain #announce announced}. */
    public boolean isTraining() {
        return time < trainSymbols;
    }

    public void announce(int symbol) {
        pending[slot(time)] = symbol;
        equalizer.announce(symbol);
    }

    /** Takes the sample that ends a symbol period. Returns whether the delay has passed, so that there is a decision. */
    public boolean take(double re, double im) {
        equalizer.push(re, im);
        long symbol = time++ - delay;
        if (symbol < 0) {
            return false;
        }
        decision = equalizer.decide();
        outputRe = equalizer.outputRe();
        outputIm = equalizer.outputIm();
        boolean known = symbol < trainSymbols;
        int reference = known ? pending[slot(symbol)] : decision;
        if (known || tracking) {
            equalizer.adapt(reference);
        }
        equalizer.feedBack(reference);
        return true;
    }

    public int decision() {
        return decision;
    }

    /** The output before the update. */
    public double outputRe() {
        return outputRe;
    }

    public double outputIm() {
        return outputIm;
    }

    private int slot(long symbol) {
        return (int) symbol & (pending.length - 1);
    }
}
