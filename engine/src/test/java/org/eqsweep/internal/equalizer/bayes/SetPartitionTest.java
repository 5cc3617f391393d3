package org.eqsweep.internal.equalizer.bayes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.eqsweep.api.Modulation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SetPartitionTest {
    /** Ungerboeck's least squared distances within a subset, for 1, 2, 4, ... subsets. */
    @ParameterizedTest
    @CsvSource({
        "BPSK, 4",
        "PAM4, 0.8 3.2",
        "QPSK, 2 4",
        "PSK8, 0.585786 2 4",
        "QAM16, 0.4 0.8 1.6 3.2",
        "QAM64, 0.095238 0.190476 0.380952 0.761905 1.523810 3.047619"
    })
    void eachSplitWidensTheDistanceWithinASubset(Modulation modulation, String distances) {
        SetPartition partition = SetPartition.of(modulation);
        for (int bits = 0; bits < modulation.bitsPerSymbol(); bits++) {
            int dropped = modulation.bitsPerSymbol() - bits;
            double least = Double.POSITIVE_INFINITY;
            for (int a = 0; a < modulation.size(); a++) {
                assertThat(partition.symbol(partition.label(a))).isEqualTo(a);
                for (int b = 0; b < a; b++) {
                    if (partition.label(a) >> dropped == partition.label(b) >> dropped) {
                        least = Math.min(
                                least,
                                Math.hypot(modulation.re(a) - modulation.re(b), modulation.im(a) - modulation.im(b)));
                    }
                }
            }
            assertThat(least * least).isCloseTo(Double.parseDouble(distances.split(" ", -1)[bits]), within(1e-6));
        }
    }
}
