package org.eqsweep.internal.source;

import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;

/** Replaces a chunk's samples by what a matched filter would give if each symbol were sent alone: √E times the symbol. */
final class MatchedFilter {
    private final LaneMath lanes;
    private final int keptTaps;
    private final LaneArray sent;
    private final LaneArray sample;
    private final LaneArray amplitude;

    MatchedFilter(LaneMath lanes, Chunk chunk) {
        this.lanes = lanes;
        keptTaps = chunk.keptTaps();
        sent = chunk.sent().points().window(1);
        sample = chunk.signal().window(1);
        amplitude = chunk.taps().window(1);
    }

    /** Takes E for one period, and overwrites it. √E goes into the real part of the period's last row of taps. */
    void receive(int t, LaneArray energy) {
        lanes.sqrt(energy, energy);
        lanes.scale(energy, sent.at(t), sample.at(t));
        lanes.copy(energy, amplitude.at((t + 1) * keptTaps - 1));
    }
}
