package org.eqsweep.internal.equalizer.transversal;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Key;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.BuiltInType;
import org.eqsweep.internal.equalizer.LaneEqualizer;
import org.eqsweep.internal.equalizer.design.LearningModel;

/** Declares a way to adapt a transversal filter. */
interface Trainer {
    /** The end of the type's name, and the {@code trainer} column. */
    String name();

    /** Words to follow "adapted by". */
    String description();

    List<Key<?>> keys();

    default boolean isBlind() {
        return false;
    }

    /** Refuses a filter that it cannot adapt. */
    default void check(Shape shape, Link link) {}

    /** As {@link BuiltInType#symbolsToConverge}. */
    OptionalLong symbolsToConverge(LearningModel model, Settings settings, Link link);

    /** As {@link EqualizerType#tuningValues}, for its own keys. */
    Map<String, List<?>> tuningValues(Shape shape);

    /** The cost of one update of a row of lanes. */
    double nanosPerUpdate(Shape shape);

    /** Makes the equalizer that adapts a new filter. */
    LaneEqualizer create(TransversalFilter filter, Shape shape, Settings settings, Link link);
}
