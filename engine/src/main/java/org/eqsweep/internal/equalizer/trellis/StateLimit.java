package org.eqsweep.internal.equalizer.trellis;

import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.SettingException;

/** Refuses detectors whose size, which grows exponentially with the channel's length, would exhaust time or memory. */
public final class StateLimit {
    public static final int MAX_STATES = 4096;

    /** What one trial's detector may hold. A few hundred are alive at once. */
    static final double MAX_BYTES = 3e6;

    private StateLimit() {}

    /**
     * Refuses more than {@link #MAX_STATES} states.
     *
     * @param key the name of the key to blame
     * @param symbols how many symbols make a state
     */
    public static void check(String key, Modulation modulation, int symbols) {
        int most = Integer.numberOfTrailingZeros(MAX_STATES) / modulation.bitsPerSymbol();
        if (symbols > most) {
            throw new SettingException(
                    key,
                    "it would need " + modulation.size() + "^" + symbols + " states, and the limit is " + MAX_STATES
                            + ". Use a smaller constellation, or a channel shorter by " + (symbols - most) + ".");
        }
    }

    static boolean admits(Link link) {
        return (link.length() - 1L) * link.modulation().bitsPerSymbol() <= Integer.numberOfTrailingZeros(MAX_STATES);
    }

    /** Refuses more than {@link #MAX_BYTES}. The remedy is a sentence. */
    public static void checkMemory(String key, double bytes, String remedy) {
        if (bytes > MAX_BYTES) {
            throw new SettingException(
                    key,
                    "its trellis would take " + (long) Math.ceil(bytes / 1e6) + " MB a trial, and the limit is "
                            + (long) (MAX_BYTES / 1e6) + " MB. " + remedy);
        }
    }
}
