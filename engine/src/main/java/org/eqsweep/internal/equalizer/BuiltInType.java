package org.eqsweep.internal.equalizer;

import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Link;
import org.eqsweep.api.Settings;

/** What the built-in equalizers declare beyond the public {@link EqualizerType}. A plug-in has these defaults. */
public interface BuiltInType extends EqualizerType {
    /** The revision on one link. A correction that changes only some results raises it only for those, so that the rest are reused. */
    default int revision(Settings settings, Link link) {
        return revision();
    }

    /** Keys that were added after the first release, each with the value that means "as before". With that value it is not in an id. */
    default Map<String, Object> addedKeys() {
        return Map.of();
    }

    /** Whether its results do not depend on the signal's level, so that it needs no gain control. */
    default boolean ignoresLevel() {
        return false;
    }

    /** What it is shown, if it knows the true channel. */
    default ChannelKnowledge knowledge() {
        return ChannelKnowledge.MAIN_TAPS;
    }

    /** Whether its delay counts from tap 0 of a channel with precursors. Otherwise it takes the first precursor for tap 0. */
    default boolean countsDelayFromTapZero() {
        return false;
    }

    /** Whether it is given a static channel without its leading zeros, because its size grows with the channel's length. */
    default boolean skipsLeadingZeros(Link link) {
        return false;
    }

    /** About how many symbols it needs before the scored ones, if the link gives it too few to converge. */
    default OptionalLong symbolsToConverge(Settings settings, Link link) {
        return OptionalLong.empty();
    }

    default ErrorPropagation errorPropagation(Settings settings) {
        return ErrorPropagation.BURSTS;
    }

    /** Whether it has neither a soft output nor LLRs of its own. */
    default boolean isHard() {
        return false;
    }

    /** Why the algorithm itself cannot do well on this link, in words, if that is known. */
    default Optional<String> limit(Settings settings, Link link) {
        return Optional.empty();
    }
}
