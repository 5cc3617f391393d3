package org.eqsweep.internal.equalizer.transversal;

/** The linear equalizer adapted by LMS. */
public final class LeLms extends TransversalType {
    public LeLms() {
        super(Structure.LINEAR, new Lms());
    }
}
