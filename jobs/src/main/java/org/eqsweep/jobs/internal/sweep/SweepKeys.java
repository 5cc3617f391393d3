package org.eqsweep.jobs.internal.sweep;

import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.api.Range;

/** The keys that say how much to run and what to keep. They affect no trial, and so no cell's id. */
public final class SweepKeys {
    private static final int MAX_TRIALS_EVER = 2_000_000_000;

    static final Key<Integer> TRIALS = Key.integer(
                    "trials", 1, MAX_TRIALS_EVER, "Independent trials a cell; with [stop], the least")
            .orElse(100);
    static final Key<Long> CURVE_BIN = Key.count(
                    "curve_bin", 0, 1_000_000_000_000L, "Above 0: write learning curves, in bins of that many symbols")
            .orElse(0L);
    static final Key<Boolean> KEEP_TRIALS =
            Key.flag("keep_trials", "Write a row for each trial").orElse(false);

    static final Key<Double> PRECISION = Key.number(
                    "precision", Range.POSITIVE, "Stop when half the 95% interval over the mean is at most this")
            .optional();
    static final Key<Long> MIN_ERRORS = Key.count(
                    "min_errors", 1, 1_000_000_000_000_000_000L, "Stop at this many bit errors")
            .optional();
    static final Key<Integer> MAX_TRIALS = Key.integer("max_trials", 1, MAX_TRIALS_EVER, "Stop here in any case");

    /** The keys of the [stop] table. */
    public static final List<Key<?>> STOP = List.of(PRECISION, MIN_ERRORS, MAX_TRIALS);

    static final Key<Double> BUDGET = Key.number(
                    "budget", Range.between(1, 10_000), "The trials spent on tuning a cell, as a multiple of its own")
            .orElse(30.0);

    /** The keys of the [tune] table. */
    public static final List<Key<?>> TUNING = List.of(BUDGET);

    public static final Key<List<String>> TUNE = Key.texts(
                    "tune",
                    "true searches the keys that the type declares as tunable and the table leaves unset; a list of keys searches those")
            .optional();

    public static final Key<String> LABEL =
            Key.text("label", "A name for tables and plots").optional();

    private SweepKeys() {}

    /** A study's top-level keys, and then these. */
    public static List<Key<?>> top(Study<?> study) {
        return Stream.concat(study.keys().stream(), Stream.<Key<?>>of(TRIALS, CURVE_BIN, KEEP_TRIALS))
                .toList();
    }
}
