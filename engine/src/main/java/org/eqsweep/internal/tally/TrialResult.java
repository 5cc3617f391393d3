package org.eqsweep.internal.tally;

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
        boolean erased) {}
