package org.eqsweep.internal.cell;

import java.util.Map;

/** Receives the rows of a replayed trial, one for each symbol. Every row has the same names in the same order, and is its taker's to keep. */
public interface Trace {
    /** Values are Long, Double or Boolean; NaN stands for none. */
    void add(Map<String, Object> row);
}
