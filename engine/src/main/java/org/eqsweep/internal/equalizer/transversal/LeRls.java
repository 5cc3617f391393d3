package org.eqsweep.internal.equalizer.transversal;

/** The linear equalizer adapted by RLS. */
public final class LeRls extends TransversalType {
    public LeRls() {
        super(Structure.LINEAR, new Rls());
    }
}
