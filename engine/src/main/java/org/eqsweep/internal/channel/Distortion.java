package org.eqsweep.internal.channel;

import org.eqsweep.api.Settings;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;

/** The memoryless nonlinearity after a simulated channel's taps: x + square · x² + cube · x³. */
public record Distortion(double square, double cube) {
    public static Distortion of(Settings channel) {
        return new Distortion(
                channel.find(ChannelKeys.SQUARE).orElse(0.0),
                channel.find(ChannelKeys.CUBE).orElse(0.0));
    }

    public boolean isNone() {
        return square == 0 && cube == 0;
    }

    /** A low estimate of the power that it adds to a signal of this power, beyond a change of its mean and its gain. */
    public double power(double signal) {
        return signal * signal * (square * square / 2 + 2 * cube * cube * signal);
    }

    public void apply(LaneMath lanes, LaneArray x) {
        if (!isNone()) {
            lanes.distort(square, cube, x);
        }
    }
}
