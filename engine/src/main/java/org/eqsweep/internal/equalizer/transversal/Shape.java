package org.eqsweep.internal.equalizer.transversal;

/** The size of a transversal filter: {@code forward} samples and {@code feedback} symbols. */
record Shape(int forward, int feedback, int delay, boolean complex) {
    int weights() {
        return forward + feedback;
    }
}
