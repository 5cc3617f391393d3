package org.eqsweep.internal.equalizer.transversal;

/** The decision-feedback equalizer adapted by LMS. */
public final class DfeLms extends TransversalType {
    public DfeLms() {
        super(Structure.DECISION_FEEDBACK, new Lms());
    }
}
