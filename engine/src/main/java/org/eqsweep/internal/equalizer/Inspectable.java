package org.eqsweep.internal.equalizer;

import java.util.function.ObjDoubleConsumer;

/** An equalizer with something to show in a replay. */
public interface Inspectable {
    /** Reports values by column name: the same names in the same order at every call. It may allocate. */
    void inspect(ObjDoubleConsumer<String> columns);
}
