package org.eqsweep.internal.equalizer.transversal;

/** The decision-feedback equalizer adapted by NLMS. */
public final class DfeNlms extends TransversalType {
    public DfeNlms() {
        super(Structure.DECISION_FEEDBACK, new Nlms());
    }
}
