package org.eqsweep.internal.monitor;

import org.eqsweep.internal.receiver.Receiver;

/** Asks the equalizer at the end of a trial whether it has diverged, and whether its own test erases the trial. */
public record HealthMonitor(Receiver receiver) implements Monitor {
    @Override
    public void report(int lane, Measurements to) {
        to.diverged = !receiver.equalizer(lane).isFinite(lane);
        to.erased = receiver.equalizer(lane).isErased(lane);
    }
}
