package org.eqsweep.api;

import java.util.List;

/**
 * A kind of thing that a sweep file can name. Checking, {@code list}, the {@code params} column and the reference docs
 * all come from this declaration.
 */
public interface Type {
    /** The value of {@code type} in a sweep file: lower case, with hyphens. */
    String name();

    /** One line for {@code list}. */
    String summary();

    /** The keys, in an order in which each derived default needs only earlier ones. */
    List<Key<?>> keys();

    /** Raise this when a change alters results, so that stored work is not mixed with new. */
    default int revision() {
        return 1;
    }
}
