package org.eqsweep.internal.equalizer.trellis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;

/**
 * What each survivor carries, in two generations: the paths that the search has just chosen, and those that they extend.
 * Objects are reused, and more are made only while the number of survivors reaches new heights.
 */
final class Survivors<T> {
    static final int BYTES_PER_STATE = 2 * Integer.BYTES;

    private static final int NONE = -1;

    private final Supplier<T> factory;
    private Generation current;
    private Generation earlier;

    private final class Generation {
        final List<T> members = new ArrayList<>();
        final int[] memberOfState;
        int count;

        Generation(int states) {
            memberOfState = new int[states];
        }

        T add(int state) {
            if (count == members.size()) {
                members.add(factory.get());
            }
            memberOfState[state] = count;
            return members.get(count++);
        }

        void clear() {
            Arrays.fill(memberOfState, NONE);
            count = 0;
        }
    }

    /** At first every state shares one new object. */
    Survivors(Trellis trellis, Supplier<T> factory) {
        this.factory = factory;
        current = new Generation(trellis.states());
        earlier = new Generation(trellis.states());
        current.add(0);
    }

    T of(int state) {
        return current.members.get(current.memberOfState[state]);
    }

    /** The current survivors become the parents. */
    void startGeneration() {
        Generation spare = earlier;
        earlier = current;
        current = spare;
        current.clear();
    }

    /** Gives a state a survivor, which the caller must fill in. */
    T add(int state) {
        return current.add(state);
    }

    boolean hasParent(int state) {
        return earlier.memberOfState[state] != NONE;
    }

    T parent(int state) {
        return earlier.members.get(earlier.memberOfState[state]);
    }
}
