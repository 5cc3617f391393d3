package org.eqsweep.testing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Link;
import org.eqsweep.internal.equalizer.SingleLaneEqualizer;

/** Makes the calls that {@link Equalizer} lays down, for tests that look into a tracking equalizer between samples. */
public final class HandFedReceiver {
    private final Equalizer equalizer;
    private final long train;
    private final Deque<Integer> undecided = new ArrayDeque<>();
    private long time;

    public HandFedReceiver(Equalizer equalizer, Link link) {
        this.equalizer = equalizer;
        train = link.trainSymbols();
    }

    /** The values that an equalizer shows in a replay. */
    public static Map<String, Double> inspect(Equalizer equalizer) {
        Map<String, Double> values = new LinkedHashMap<>();
        ((SingleLaneEqualizer) equalizer).inLane().inspect(0, values::put);
        return values;
    }

    /** Takes a period's symbol, and the real and imaginary parts of its samples. Returns the decision, or -1 before the first. */
    public int take(int symbol, double... samples) {
        if (time < train) {
            equalizer.announce(symbol);
            undecided.add(symbol);
        }
        for (int i = 0; i < samples.length; i += 2) {
            equalizer.push(samples[i], samples[i + 1]);
        }
        if (time++ < equalizer.delay()) {
            return -1;
        }
        int decision = equalizer.decide();
        int reference = undecided.isEmpty() ? decision : undecided.remove();
        equalizer.adapt(reference);
        equalizer.feedBack(reference);
        return decision;
    }
}
