package org.eqsweep.testing;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EstimateTest {
    @ParameterizedTest
    @ValueSource(doubles = {0.67e-3, 1e-3, 1.33e-3})
    void aBerThatAgreesFailsOnceDoubledOrHalvedHoweverNoisyTheRun(double ber) {
        new Estimate(ber, 1).assertAgreesWith(1e-3, 1e-4);
        for (double factor : new double[] {0, 0.5, 2}) {
            assertThatThrownBy(() -> new Estimate(factor * ber, 1).assertAgreesWith(1e-3, 1e-4))
                    .isInstanceOf(AssertionError.class);
        }
    }
}
