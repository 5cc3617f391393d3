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

    /** Within four combined standard errors of a reference value. A closed form has an error of 0. */
    public void assertAgreesWith(double reference, double referenceError) {
        assertThat(mean).isCloseTo(reference, within(4 * Math.hypot(standardError, referenceError)));
    }
}
