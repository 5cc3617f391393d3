package org.eqsweep.internal.catalog;

import org.eqsweep.api.Settings;
import org.eqsweep.api.Type;

/** A built-in type with a correction that changed only some of its results. Its other stored work still serves. */
public interface RevisedType extends Type {
    /** The first revision that gave today's results under these settings. */
    int revision(Settings settings);
}
