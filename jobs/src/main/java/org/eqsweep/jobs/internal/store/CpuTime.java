package org.eqsweep.jobs.internal.store;

import java.io.Serializable;

/** CPU time spent on a cell: on its equalizer and scoring, and on its share of the random draws. */
public record CpuTime(long ownNanos, long drawNanos) implements Serializable {
    public static final CpuTime ZERO = new CpuTime(0, 0);

    public CpuTime plus(CpuTime other) {
        return new CpuTime(ownNanos + other.ownNanos, drawNanos + other.drawNanos);
    }

    public long nanos() {
        return ownNanos + drawNanos;
    }
}
