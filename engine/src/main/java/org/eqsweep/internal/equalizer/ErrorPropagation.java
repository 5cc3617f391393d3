package org.eqsweep.internal.equalizer;

/** What one wrong decision can lead to. An interval must allow for it even where no trial has shown it. */
public enum ErrorPropagation {
    /** Nothing: no output rests on an earlier decision. */
    NONE,
    /** A burst, through feedback or a trellis. An equalizer that learns from the burst can lose lock. */
    BURSTS,
    /** The same, and it loses lock now and then even where its other errors are few and steady. */
    SUDDEN_LOSS
}
