package org.eqsweep.internal.equalizer.transversal;

/** The linear equalizer adapted by NLMS. */
public final class LeNlms extends TransversalType {
    public LeNlms() {
        super(Structure.LINEAR, new Nlms());
    }
}
