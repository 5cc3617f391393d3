package org.eqsweep.internal.channel;

import java.util.List;
import org.eqsweep.api.Settings;

/** A way in which a channel changes within a trial. */
public enum Motion {
    FADING("fading"),
    DRIFT("drift"),
    CARRIER_OFFSET("a carrier offset"),
    PHASE_NOISE("phase noise");

    private final String words;

    Motion(String words) {
        this.words = words;
    }

    /** This one if its rate is not zero, and otherwise none. */
    public List<Motion> at(double rate) {
        return rate == 0 ? List.of() : List.of(this);
    }

    @Override
    public String toString() {
        return words;
    }

    /** A built-in channel whose taps may move. */
    public interface Type {
        List<Motion> motions(Settings settings);
    }
}
