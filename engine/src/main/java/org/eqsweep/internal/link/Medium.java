package org.eqsweep.internal.link;

import java.io.Serializable;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.catalog.Component;

/** What lies between the sender and the noise: a simulated channel, or a recording. A value, equal to its like. */
public interface Medium extends Serializable {
    Component component();

    /** The memory, in symbols. */
    int length();

    /** Whether real symbols can arrive as complex samples. */
    boolean isComplex();

    /** The signal power in {@code snr_db}. */
    double energy();

    Taps nominalTaps();

    /** The estimated cost of making one sample. */
    double nanosPerSymbol();

    /** Starts one trial. */
    Feed open(long seed, int trial, Modulation modulation, Frame frame);

    /** One trial's symbols and noiseless samples, in order. */
    interface Feed {
        /** Fills a lane of the chunk; with the first chunk, its history too. */
        void fill(Chunk chunk, int lane);
    }
}
