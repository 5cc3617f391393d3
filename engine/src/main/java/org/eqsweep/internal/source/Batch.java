package org.eqsweep.internal.source;

import org.eqsweep.internal.lanes.LaneMath;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStreams;

/** Consecutive trials that run together, one in each lane. Any lanes beyond them are idle. */
public record Batch(long seed, int firstTrial, int trials, LaneMath lanes) {
    public SeededStreams streams(Purpose purpose) {
        return SeededStreams.of(seed, firstTrial, trials, purpose);
    }
}
