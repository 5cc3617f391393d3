package org.eqsweep.api;

import org.eqsweep.internal.text.Decimals;

/** The numbers that a key accepts. They are finite, unless it is made {@link #orInfinite}. */
public final class Range {
    public static final Range ANY = between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    public static final Range NOT_NEGATIVE = between(0, Double.POSITIVE_INFINITY);
    public static final Range POSITIVE = NOT_NEGATIVE.withoutLow();

    private final double low;
    private final double high;
    private final boolean hasLow;
    private final boolean hasHigh;

    private final boolean hasInfinity;

    private Range(double low, boolean hasLow, double high, boolean hasHigh, boolean hasInfinity) {
        this.hasInfinity = hasInfinity;
        this.low = low;
        this.hasLow = hasLow;
        this.high = high;
        this.hasHigh = hasHigh;
    }

    /** From low to high, both included. */
    public static Range between(double low, double high) {
        return new Range(low, true, high, true, false);
    }

    public Range withoutLow() {
        return new Range(low, false, high, hasHigh, hasInfinity);
    }

    public Range withoutHigh() {
        return new Range(low, hasLow, high, false, hasInfinity);
    }

    /** These numbers, and also positive infinity, which a sweep file writes as {@code inf}. */
    public Range orInfinite() {
        return new Range(low, hasLow, high, hasHigh, true);
    }

    boolean hasInfinity() {
        return hasInfinity;
    }

    boolean contains(double value) {
        return (hasLow ? value >= low : value > low) && (hasHigh ? value <= high : value < high);
    }

    /** Words to follow "a number", with a leading space; none if every number will do. */
    @Override
    public String toString() {
        String from = Double.isInfinite(low) ? "" : (hasLow ? " from " : " above ") + Decimals.text(low);
        if (Double.isInfinite(high)) {
            return hasLow && !from.isEmpty() ? from + " up" : from;
        }
        String to =
                hasHigh ? (hasLow && !from.isEmpty() ? " to " : " up to ") : from.isEmpty() ? " below " : " and below ";
        return from + to + Decimals.text(high);
    }
}
