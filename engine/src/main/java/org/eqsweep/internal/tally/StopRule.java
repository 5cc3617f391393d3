package org.eqsweep.internal.tally;

import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * When a cell has had enough trials. It is tested at fixed trial counts, on all the trials before each, so the outcome
 * does not depend on timing.
 *
 * @param precision half the interval over the mean; 0 for no such test
 * @param minErrors bit errors; 0 for no such test
 */
public record StopRule(int trials, int maxTrials, double precision, long minErrors) {
    /** The {@code stop_reason} column. */
    public enum Reason {
        TRIALS,
        PRECISION,
        MIN_ERRORS,
        MAX_TRIALS;

        @Override
        public String toString() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    public static StopRule fixed(int trials) {
        return new StopRule(trials, trials, 0, 0);
    }

    /**
     * The first count above this one at which the rule is tested: {@code trials}, then each of 8, 12, 16, 24, 32, 48...
     * on the way, then {@code maxTrials}. The ladder is the same for every rule, so that work stored under one fits another.
     * Beyond the last it gives {@link Integer#MAX_VALUE}.
     */
    public int checkpointAfter(int count) {
        if (count < trials) {
            return trials;
        }
        if (count >= maxTrials) {
            return Integer.MAX_VALUE;
        }
        long power = Integer.highestOneBit(count);
        long rung = Math.max(8, count < power + power / 2 ? power + power / 2 : 2 * power);
        return (int) Math.min(rung, maxTrials);
    }

    /** Why to stop at this checkpoint, if it is time. The interval is computed only if it is needed. */
    public Optional<Reason> test(Tally tally, DoubleSupplier relativeHalfWidth) {
        if (precision == 0 && minErrors == 0) {
            return Optional.of(Reason.TRIALS);
        }
        if (precision > 0 && relativeHalfWidth.getAsDouble() <= precision) {
            return Optional.of(Reason.PRECISION);
        }
        if (minErrors > 0 && tally.finalErrors().sum() >= (double) minErrors) {
            return Optional.of(Reason.MIN_ERRORS);
        }
        return tally.trials() >= maxTrials ? Optional.of(Reason.MAX_TRIALS) : Optional.empty();
    }
}
