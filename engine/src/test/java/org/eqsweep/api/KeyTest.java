package org.eqsweep.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KeyTest {
    private static final Key<Integer> HIDDEN =
            Key.integer("hidden", 1, 1_000_000, "").orElse(3);
    private static final Key<Double> RATE =
            Key.number("rate", Range.POSITIVE, "").orElse("1 / hidden", s -> 1.0 / s.get(HIDDEN));
    private static final Key<Taps> TAPS = Key.taps("taps", "");

    @Test
    void aCountMayBeWrittenInAnyExactForm() {
        assertThat(Stream.of(100000L, 1e5, "1e5", " 100000.0").map(HIDDEN::parse))
                .containsOnly(100000);
        assertThatThrownBy(() -> HIDDEN.parse(2.5)).hasMessage("hidden must be a whole number from 1 to 1e6, not 2.5");
    }

    @Test
    void refusalsNameTheCause() {
        assertThatThrownBy(() -> RATE.parse("0,1")).hasMessageContaining("decimal comma");
        assertThatThrownBy(() -> RATE.parse(Double.NaN)).hasMessage("rate must be a number above 0, not nan");
        assertThatThrownBy(() -> Settings.resolve("rne-ekf", List.of(HIDDEN), Map.of("hiden", 2), null))
                .hasMessage("rne-ekf has no key \"hiden\". Did you mean \"hidden\"?");
    }

    @Test
    void aDerivedDefaultFollowsEarlierKeys() {
        assertThat(Settings.resolve("", List.of(HIDDEN, RATE), Map.of("HIDDEN", 4), null)
                        .get(RATE))
                .isEqualTo(0.25);
    }

    @Test
    void tapsMayBeComplexOrNamed() {
        assertThat(TAPS.parse(List.of("0.4-0.7j", 1L, "-2i", "(1e-1 + j)")))
                .isEqualTo(Taps.complex(new double[] {0.4, 1, 0, 0.1}, new double[] {-0.7, 0, -2, 1}));
        assertThat(TAPS.parse("Proakis_B")).isEqualTo(Taps.real(0.407, 0.815, 0.407));
        assertThat(TAPS.isOneValue(List.of("proakis-a", "proakis-b"))).isFalse();
        assertThatThrownBy(() -> TAPS.parse(List.of(0, 0))).isInstanceOf(SettingException.class);
    }
}
