package org.eqsweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Random;
import org.eqsweep.api.Modulation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ArrayEqualizerTest {
    @ParameterizedTest
    @ValueSource(strings = {"dfe-rls", "le-rls", "psp-kalman"})
    void recoversQpskThroughAComplexEcho(String type) {
        Modulation qpsk = Modulation.QPSK;
        int[] sent = new Random(1).ints(500, 0, 4).toArray();
        double[] re = new double[sent.length];
        double[] im = new double[sent.length];
        Arrays.setAll(re, k -> 0.7 * qpsk.re(sent[k]) - (k > 0 ? 0.4 * qpsk.im(sent[k - 1]) : 0));
        Arrays.setAll(im, k -> 0.7 * qpsk.im(sent[k]) + (k > 0 ? 0.4 * qpsk.re(sent[k - 1]) : 0));

        Equalized result = ArrayEqualizer.of(type, qpsk).withChannelLength(2).equalize(re, im, Arrays.copyOf(sent, 60));

        assertThat(Arrays.copyOfRange(result.decisions(), 60, 495)).containsExactly(Arrays.copyOfRange(sent, 60, 495));
        assertThat(result.diverged()).isFalse();
    }

    @Test
    void settingsAreCheckedAndABoundIsRefused() {
        double[] samples = new double[10];
        assertThatThrownBy(() -> ArrayEqualizer.of("le-lms", Modulation.BPSK)
                        .with("rate", -1)
                        .equalize(samples, new int[2]))
                .hasMessageContaining("rate must be");
        assertThatThrownBy(() -> ArrayEqualizer.of("mlse", Modulation.BPSK).equalize(samples, new int[2]))
                .hasMessageContaining("true taps");
    }
}
