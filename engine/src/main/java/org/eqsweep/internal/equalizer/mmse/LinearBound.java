package org.eqsweep.internal.equalizer.mmse;

import org.eqsweep.api.Link;
import org.eqsweep.api.SettingException;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.channel.Distortion;
import org.eqsweep.internal.equalizer.LaneEqualizer;

/** What the bounds for linear channels declare alike. */
abstract class LinearBound implements LaneEqualizer.Type {
    @Override
    public String trainer() {
        return "none";
    }

    @Override
    public void check(Settings settings, Link link) {
        if (!Distortion.of(link.channel()).isNone()) {
            throw new SettingException(
                    "type", "it is a bound for linear channels, and this one has square or cube. Use mlse or map.");
        }
    }
}
