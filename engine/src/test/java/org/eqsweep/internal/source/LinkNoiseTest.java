package org.eqsweep.internal.source;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.eqsweep.testing.Experiment;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinkNoiseTest {
    private static List<Object> samples(Experiment link, String equalizer) {
        List<Object> samples = new ArrayList<>();
        link.equalizer(equalizer)
                .cell()
                .replay(3, row -> samples.add(List.of(row.get("received_re"), row.get("received_im"))));
        return samples;
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 300})
    void receiversThatTakeOneSampleOrTwoSeeTheSameSampleOnTheSymbol(double offsetHz) {
        Experiment link = Experiment.with("snr_db", 5, "test_symbols", 300)
                .channel("multipath", "profile", "hf-poor", "samples_per_symbol", 2, "carrier_offset_hz", offsetHz);

        assertThat(samples(link, "mmse-kalman")).hasSize(400).isEqualTo(samples(link, "mlse"));
        assertThat(samples(link, "slicer")).isEqualTo(samples(link, "le-lms")).isEqualTo(samples(link, "dfe-mmse"));
    }

    @Test
    void aReceiverThatSkipsLeadingZerosSeesTheSameSamplesSooner() {
        Experiment link =
                Experiment.with("snr_db", 5, "test_symbols", 300).channel("static", "taps", List.of(0, 0, 0.8, 0.6));

        assertThat(samples(link, "psp-lms").subList(0, 398))
                .isEqualTo(samples(link, "le-lms").subList(2, 400));
    }
}
