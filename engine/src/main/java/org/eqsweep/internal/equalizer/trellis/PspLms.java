package org.eqsweep.internal.equalizer.trellis;

import java.util.List;
import java.util.Set;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.EqualizerKeys;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.lanes.LaneMath;

/** Per-survivor processing with LMS, as Coelho and Biondi compare their equalizer with. */
public final class PspLms implements LaneEqualizer.Type {
    private static final Key<Double> RATE = EqualizerKeys.RATE.orElse(0.1);

    @Override
    public String name() {
        return "psp-lms";
    }

    @Override
    public String summary() {
        return "The Viterbi algorithm with an LMS estimate of the taps for each survivor";
    }

    @Override
    public String trainer() {
        return "lms";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(RATE, Traceback.DEPTH);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.DECISIONS_ONLY);
    }

    @Override
    public void check(Settings settings, Link link) {
        Traceback.checkMemory(settings, link, 168 + 4.0 * Double.BYTES * link.length());
    }

    @Override
    public double nanosPerSymbol(Settings settings, Link link, boolean adapting) {
        Trellis trellis = Trellis.of(link);
        return 90 + trellis.states() * (50 + 10.0 * link.length()) + 5.0 * trellis.branches();
    }

    @Override
    public LaneEqualizer createLanes(Settings settings, Link link, LaneMath lanes) {
        return new LmsDetector(link, settings.get(Traceback.DEPTH), settings.get(RATE), lanes);
    }
}
