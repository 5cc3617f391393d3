package org.eqsweep.internal.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class DecimalsTest {
    @Property(seed = "1")
    void textReadsBackAsTheSameDouble(@ForAll long bits) {
        double value = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L) + 0.0;
        if (Double.isFinite(value)) {
            assertThat(Double.parseDouble(Decimals.text(value))).isEqualTo(value);
        }
    }

    @Test
    void textIsShortWhereJdk17IsNot() {
        assertThat(DoubleStream.of(Double.parseDouble("2e23"), 0.1, 1e-7, 16, -0.001)
                        .mapToObj(Decimals::text))
                .containsExactly("2e23", "0.1", "1e-7", "16", "-0.001");
    }
}
