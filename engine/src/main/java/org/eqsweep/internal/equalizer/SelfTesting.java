package org.eqsweep.internal.equalizer;

import org.eqsweep.api.Settings;

/** An equalizer that can tell without the sent symbols that it failed to lock: Iltis et al., eq. 41. */
public interface SelfTesting {
    /** Asked at the end of the trial. An erased trial is counted, and left out of the error rates. */
    boolean isErased();

    /** The type of such an equalizer. */
    interface Type {
        /** Whether these settings turn the test on. */
        boolean erases(Settings settings);
    }
}
