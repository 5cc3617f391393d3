package org.eqsweep.internal.equalizer.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.eqsweep.internal.dsp.Elementary;
import org.junit.jupiter.api.Test;

class LogDomainTest {
    private final Random random = new Random(1);

    @Test
    void ratioIsTheExponentialWithinTwoUnitsInTheLastPlace() {
        for (double x : random.doubles(50_000, -37, 5).toArray()) {
            double exact = StrictMath.exp(x);
            assertThat(Math.abs(LogDomain.ratio(x, 0) - exact) / Math.ulp(exact))
                    .isLessThanOrEqualTo(2);
        }
        assertThat(LogDomain.ratio(-5, -5)).isEqualTo(1);
    }

    @Test
    void ratioIsDroppedOnlyWhereAddingItToOneChangesNothing() {
        for (double x = -30; x > -45; x -= 0.01) {
            assertThat(LogDomain.ratio(x, 0) > 0 || 1 + StrictMath.exp(x) == 1).isTrue();
        }
        assertThat(LogDomain.ratio(LogDomain.IMPOSSIBLE, LogDomain.IMPOSSIBLE)).isZero();
    }

    @Test
    void logIsRightToRounding() {
        for (double exponent : random.doubles(50_000, -9, 9).toArray()) {
            double x = StrictMath.exp(exponent * exponent * exponent);
            if (Double.isFinite(x)) {
                assertThat(Elementary.log(x))
                        .isCloseTo(StrictMath.log(x), within(2 * Math.ulp(1 + Math.abs(StrictMath.log(x)))));
            }
        }
        assertThat(Elementary.log(1)).isZero();
        assertThat(Elementary.log(-1)).isNaN();
    }
}
