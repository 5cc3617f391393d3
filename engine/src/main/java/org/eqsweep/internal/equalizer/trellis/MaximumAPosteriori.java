package org.eqsweep.internal.equalizer.trellis;

import java.util.List;
import java.util.Set;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.RandomStream;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.BuiltInType;
import org.eqsweep.internal.equalizer.EqualizerKeys;

/** The bound on symbol errors at a given delay: Abend and Fritchman's detector, on the true channel. */
public final class MaximumAPosteriori implements BuiltInType {
    private static final Key<Integer> DELAY = EqualizerKeys.DELAY.orElse(
            Traceback.DEPTH_RULE,
            (settings, link) ->
                    Traceback.defaultDepth(link, 8.0 * Trellis.of(link).branches()));

    @Override
    public String name() {
        return "map";
    }

    @Override
    public String summary() {
        return "A bound: the most probable symbol, given the true taps and distortion (Abend and Fritchman)";
    }

    @Override
    public String trainer() {
        return "none";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(DELAY);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.KNOWS_TRUE_CHANNEL, Trait.DECISIONS_ONLY);
    }

    /** Leading zeros cost it only time. */
    @Override
    public boolean skipsLeadingZeros(Link link) {
        return !StateLimit.admits(link)
                || MapDetector.bytes(Trellis.of(link), link.length()) > StateLimit.MAX_BYTES / 64;
    }

    @Override
    public void check(Settings settings, Link link) {
        StateLimit.checkMemory(
                DELAY.name(),
                MapDetector.bytes(Trellis.of(link), settings.get(DELAY)),
                "Lower delay, or use mlse, which needs far less.");
    }

    @Override
    public double nanosPerSymbol(Settings settings, Link link, boolean adapting) {
        Trellis trellis = Trellis.of(link);
        return 80 + trellis.branches() * (20 + 1.0 * MapDetector.history(trellis, settings.get(DELAY)));
    }

    @Override
    public Equalizer create(Settings settings, Link link, RandomStream random) {
        return new MapDetector(link, settings.get(DELAY));
    }
}
