package org.eqsweep.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;

/** A mean over independent trials, and its standard error. */
public record Estimate(double mean, double standardError) {
    public static Estimate of(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return new Estimate(mean, Math.sqrt(squares / (values.length - 1) / values.length));
    }

    /**
     * Within four combined standard errors of a reference value, and never further than a third of it. So added variance cannot widen the
     * test without bound, and a mean that passes would fail if it were doubled or halved. A closed form has an error of 0.
     */
    public void assertAgreesWith(double reference, double referenceError) {
        assertAgreesWith(reference, referenceError, Math.abs(reference) / 3);
    }

    /** The same with another cap, for a reference near zero. */
    public void assertAgreesWith(double reference, double referenceError, double cap) {
        assertThat(mean).isCloseTo(reference, within(Math.min(cap, 4 * Math.hypot(standardError, referenceError))));
    }
}
