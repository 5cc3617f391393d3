package org.eqsweep.internal.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.eqsweep.api.Channel;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;
import org.eqsweep.testing.Estimate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkovChannelTest {
    @ParameterizedTest
    @ValueSource(strings = {"0.8", "0.8j"})
    void onlyTheVaryingTapMovesAndItsPowerIsThatOfEquationSix(String lastTap) {
        double epsilon = 0.1;
        MarkovChannel type = new MarkovChannel();
        Settings settings = settings(Map.of("taps", List.of(1, 0.1, lastTap), "epsilon", epsilon, "varying", 1));
        double[] powers = new double[4000];
        for (int trial = 0; trial < powers.length; trial++) {
            Channel channel = type.create(settings, new SeededStream(1, trial, Purpose.CHANNEL));
            double[] re = {1, 0.1, 0.8};
            double[] im = new double[3];
            for (int time = 0; time <= 10; time++) {
                channel.advance(re, im);
            }
            assertThat(re[0]).isEqualTo(1);
            assertThat(re[2]).isEqualTo(0.8);
            powers[trial] = (re[1] - 0.1) * (re[1] - 0.1) + im[1] * im[1];
        }
        Estimate.of(powers).assertAgreesWith(epsilon / (2 - epsilon) * (1 - Math.pow(1 - epsilon, 20)), 0);
    }

    @Test
    void aTapThatIsNotThereOrNamedTwiceIsRefused() {
        MarkovChannel type = new MarkovChannel();
        assertThatThrownBy(() -> type.nominalTaps(settings(Map.of("taps", List.of(1, 0.5), "varying", 2))))
                .hasMessageContaining("numbered 0 to 1");
        assertThatThrownBy(() -> type.nominalTaps(settings(Map.of("taps", List.of(1, 0.5), "varying", List.of(1, 1)))))
                .hasMessageContaining("twice");
    }

    private static Settings settings(Map<String, ?> given) {
        return Settings.resolve("markov", new MarkovChannel().keys(), given, null);
    }
}
