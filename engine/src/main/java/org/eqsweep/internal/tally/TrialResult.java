package org.eqsweep.internal.tally;

import java.util.Map;

/**
 * One trial, over its scored symbols.
 *
 * @param loss the figure that gets a mean and an interval, where more is worse: bit errors, or minus the prediction gain
 * @param meanSquaredError NaN for a detector with no soft output
 */
public record TrialResult(
        int trial,
        double loss,
        long bitErrors,
        long symbolErrors,
        double meanSquaredError,
        boolean diverged,
        boolean erased,
        Map<Measure, Double> measures) {
    public TrialResult(
            int trial,
            double loss,
            long bitErrors,
            long symbolErrors,
            double meanSquaredError,
            boolean diverged,
            boolean erased) {
        this(trial, loss, bitErrors, symbolErrors, meanSquaredError, diverged, erased, Map.of());
    }

    /** The errors that count in stop rules, tuning and comparisons: those after decoding, where there is a code. */
    long finalErrors() {
        return measures.getOrDefault(Measure.CODED_ERRORS, (double) bitErrors).longValue();
    }
}
