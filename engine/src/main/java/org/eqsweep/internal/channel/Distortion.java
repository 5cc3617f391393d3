package org.eqsweep.internal.channel;

import org.eqsweep.api.Settings;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;

/** The memoryless nonlinearity after a simulated channel's taps: x + square · x² + cube · x³. */
public record Distortion(double square, double cube) {
    public static Distortion of(Settings channel) {
        return new Distortion(channel.get(ChannelKeys.SQUARE), channel.get(ChannelKeys.CUBE));
    }

    public void apply(LaneMath lanes, LaneArray x) {
        if (square != 0 || cube != 0) {
            lanes.distort(square, cube, x);
        }
    }
}
