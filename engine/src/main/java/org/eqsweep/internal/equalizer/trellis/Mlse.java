package org.eqsweep.internal.equalizer.trellis;

import java.util.List;
import java.util.Set;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;

/** The bound on sequence errors: Forney's maximum-likelihood sequence estimator, on the true channel. */
public final class Mlse implements LaneEqualizer.Type {
    @Override
    public String name() {
        return "mlse";
    }

    @Override
    public String summary() {
        return "A bound: the Viterbi algorithm on the true taps and distortion";
    }

    @Override
    public String trainer() {
        return "none";
    }

    @Override
    public List<Key<?>> keys() {
        return List.of(Traceback.DEPTH);
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.KNOWS_TRUE_CHANNEL, Trait.DECISIONS_ONLY);
    }

    /** Leading zeros cost it only time. */
    @Override
    public boolean skipsLeadingZeros(Link link) {
        return !StateLimit.admits(link);
    }

    @Override
    public boolean isHard() {
        return true;
    }

    @Override
    public void check(Settings settings, Link link) {
        Traceback.checkMemory(settings, link, 2 * Double.BYTES);
    }

    @Override
    public double nanosPerSymbol(Settings settings, Link link, boolean adapting) {
        Trellis trellis = Trellis.of(link);
        return 90 + 2.0 * trellis.states() + (link.isComplex() ? 5.0 : 3.0) * trellis.branches();
    }

    @Override
    public LaneEqualizer createLanes(Settings settings, Link link, LaneMath backEnd) {
        TrueChannel channel = new TrueChannel(Trellis.of(link), link, backEnd);
        return new ViterbiDetector(link, settings.get(Traceback.DEPTH), backEnd) {
            @Override
            public void reveal(LaneArray taps) {
                channel.reveal(taps);
            }

            @Override
            void measure(LaneArray minusSample, int firstState, LaneArray to) {
                channel.measure(minusSample, firstState, to);
            }
        };
    }
}
