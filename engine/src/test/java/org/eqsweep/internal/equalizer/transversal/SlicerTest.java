package org.eqsweep.internal.equalizer.transversal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.eqsweep.api.Modulation;
import org.eqsweep.testing.Experiment;
import org.eqsweep.testing.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The whole link, from bits to noise to scoring, against closed forms. */
class SlicerTest {
    @ParameterizedTest
    @EnumSource(Modulation.class)
    void berAtAnEbN0IsTheClosedForm(Modulation modulation) {
        double ebn0Db = 2.0 + modulation.bitsPerSymbol();
        double n0 = Math.pow(10, -ebn0Db / 10) / modulation.bitsPerSymbol();
        run(modulation, "ebn0_db", ebn0Db).ber().assertAgreesWith(ber(modulation, Math.sqrt(n0 / 2)), 0);
    }

    @ParameterizedTest
    @EnumSource(Modulation.class)
    void berAtAnSnrIsTheClosedForm(Modulation modulation) {
        double snrDb = 3.0 * modulation.bitsPerSymbol();
        double axisVariance = Math.pow(10, -snrDb / 10) / (modulation.isComplex() ? 2 : 1);
        Outcome outcome = run(modulation, "snr_db", snrDb);
        outcome.ber().assertAgreesWith(ber(modulation, Math.sqrt(axisVariance)), 0);
        assertThat(outcome.mseDb()).isCloseTo(-snrDb, within(0.05));
    }

    @Test
    void delayPicksTheTap() {
        Experiment link = Experiment.with("snr_db", 40).channel("static", "taps", List.of(0.1, 0.2, 1));
        assertThat(link.equalizer("slicer", "delay", 2).run(8).tally().bitErrors())
                .isZero();
        assertThatThrownBy(link.equalizer("slicer", "delay", 3)::cell).hasMessageContaining("past the span");
    }

    private static Outcome run(Modulation modulation, String noiseKey, double decibels) {
        return Experiment.with("modulation", modulation.toString(), noiseKey, decibels, "test_symbols", 5000)
                .channel("static", "taps", List.of(1))
                .equalizer("slicer")
                .run(80);
    }

    /** With noise of this deviation on each axis. */
    private static double ber(Modulation modulation, double deviation) {
        return switch (modulation) {
            case BPSK -> grayAxis(1, 1 / deviation);
            case PAM4 -> grayAxis(2, 1 / Math.sqrt(5) / deviation);
            case QPSK -> grayAxis(1, 1 / Math.sqrt(2) / deviation);
            case QAM16 -> grayAxis(2, 1 / Math.sqrt(10) / deviation);
            case QAM64 -> grayAxis(3, 1 / Math.sqrt(42) / deviation);
            case QAM256 -> grayAxis(4, 1 / Math.sqrt(170) / deviation);
            case QAM32 -> cross(deviation);
            case PSK8 -> eightPsk(Math.sin(Math.PI / 8) / deviation, Math.cos(Math.PI / 8) / deviation);
        };
    }

    /** Gray-coded PAM whose levels lie x deviations from their thresholds. */
    private static double grayAxis(int bits, double x) {
        return switch (bits) {
            case 1 -> q(x);
            case 2 -> (3 * q(x) + 2 * q(3 * x) - q(5 * x)) / 4;
            case 3 -> (7 * q(x) + 6 * q(3 * x) - q(5 * x) + q(9 * x) - q(13 * x)) / 12;
            default ->
                (15 * q(x) + 14 * q(3 * x) - q(5 * x) + 5 * q(9 * x)) / 32; // Further terms are below 1e-12 here.
        };
    }

    /** Sums the chance of each small square of the plane, times the bit errors of the point that is nearest to it. */
    private static double cross(double deviation) {
        Modulation cross = Modulation.QAM32;
        double step = 1 / Math.sqrt(20) / 8;
        double errors = 0;
        for (int i = -100; i < 100; i++) {
            for (int j = -100; j < 100; j++) {
                double x = i * step;
                double y = j * step;
                int nearest = IntStream.range(0, 32)
                        .boxed()
                        .min(Comparator.comparingDouble(
                                s -> Math.hypot(x + step / 2 - cross.re(s), y + step / 2 - cross.im(s))))
                        .orElseThrow();
                for (int sent = 0; sent < 32; sent++) {
                    errors += Integer.bitCount(nearest ^ sent)
                            * (q((x - cross.re(sent)) / deviation) - q((x + step - cross.re(sent)) / deviation))
                            * (q((y - cross.im(sent)) / deviation) - q((y + step - cross.im(sent)) / deviation));
                }
            }
        }
        return errors / 32 / 5;
    }

    /** Two bits are the signs of two perpendicular projections, and the third is the product of two more. */
    private static double eightPsk(double near, double far) {
        return 2 * (q(near) + q(far) - q(near) * q(far)) / 3;
    }

    private static double q(double x) {
        return NormalDistribution.of(0, 1).survivalProbability(x);
    }
}
