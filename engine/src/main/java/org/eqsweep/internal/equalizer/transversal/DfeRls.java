package org.eqsweep.internal.equalizer.transversal;

/** The decision-feedback equalizer adapted by RLS. */
public final class DfeRls extends TransversalType {
    public DfeRls() {
        super(Structure.DECISION_FEEDBACK, new Rls());
    }
}
