package org.eqsweep.internal.monitor;

import org.eqsweep.internal.tally.Measure;

/** Keeps each trial's symbol errors for their interval, where they differ from its bit errors. It follows the monitor that counts them. */
public record SymbolErrorMonitor() implements Monitor {
    @Override
    public void report(int lane, Measurements to) {
        to.more.put(Measure.SYMBOL_ERRORS, (double) to.symbolErrors);
    }
}
