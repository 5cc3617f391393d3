package org.eqsweep.internal.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.eqsweep.testing.Experiment;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GainControlTest {
    @ParameterizedTest
    @ValueSource(strings = {"slicer", "le-lms", "le-cma"})
    void oneTapOfAnySizeGivesTheErrorsOfTheTapOne(String type) {
        Experiment link = Experiment.with("modulation", "qam16", "snr_db", 15).equalizer(type);
        long errors = link.channel("static", "taps", 1).run(16).tally().bitErrors();

        assertThat(errors).isPositive();
        for (double tap : List.of(1e-3, 0.70, 0.71, 0.99, 1.01, 1.4, 1.42)) {
            assertThat(link.channel("static", "taps", tap).run(16).tally().bitErrors())
                    .as("tap " + tap)
                    .isEqualTo(errors);
        }
    }
}
