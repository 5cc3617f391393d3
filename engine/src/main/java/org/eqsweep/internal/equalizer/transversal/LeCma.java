package org.eqsweep.internal.equalizer.transversal;

/** The linear equalizer adapted by CMA. */
public final class LeCma extends TransversalType {
    public LeCma() {
        super(Structure.LINEAR, new Cma());
    }
}
