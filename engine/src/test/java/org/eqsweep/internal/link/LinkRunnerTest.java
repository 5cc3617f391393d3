package org.eqsweep.internal.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.IntStream;
import org.eqsweep.internal.tally.Curve;
import org.eqsweep.internal.tally.Tally;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.testing.Experiment;
import org.junit.jupiter.api.Test;

class LinkRunnerTest {
    private static LinkCell cell(double snr, String type, Object... keys) {
        return Experiment.with("snr_db", snr, "test_symbols", 300, "skip_symbols", 7)
                .channel("drifting", "taps", Experiment.CHOI_TAPS, "gamma", 0.1)
                .equalizer(type, keys)
                .cell();
    }

    @Test
    void aTrialDoesNotDependOnItsCompanyItsLaneOrItsCurve() {
        LinkCell cell = cell(10, "rne-ekf");
        List<TrialResult> alone = Experiment.run(List.of(cell), 0, 13, 0).get(0).trials();
        List<LinkCell> company = List.of(cell(6, "dfrne-rtrl", "forward", 9, "delay", 9), cell, cell(12, "rne-ukf"));

        assertThat(Experiment.run(company, 3, 13, 10).get(1).trials()).isEqualTo(alone.subList(3, 13));
    }

    @Test
    void curveAddsUpToTheTallyOverTheScoredSymbols() {
        Tally tally =
                Experiment.run(List.of(cell(6, "rne-ekf")), 0, 5, 107).get(0).tally();
        Curve curve = tally.curve();

        assertThat(curve.bins()).isEqualTo(4);
        assertThat(IntStream.range(1, 4).mapToLong(curve::bitErrors).sum())
                .isPositive()
                .isEqualTo(tally.bitErrors());
        assertThat(IntStream.range(1, 4).mapToDouble(curve::squaredError).sum() / 300 / 5)
                .isCloseTo(tally.meanSquaredError(), within(1e-12));
    }

    @Test
    void idFollowsResolvedValuesOnly() {
        assertThat(cell(10, "rne-ekf").id())
                .isEqualTo(cell(10, "RNE_EKF", "hidden", "3.0", "feedback", 2).id())
                .isNotEqualTo(cell(10, "rne-ekf", "q", 0.02).id())
                .isNotEqualTo(cell(11, "rne-ekf").id());
    }

    @Test
    void aRealNetworkIsRefusedOnAComplexLink() {
        assertThatThrownBy(() -> Experiment.with("snr_db", 9, "modulation", "qpsk")
                        .equalizer("rne-ekf")
                        .cell())
                .hasMessageContaining("real-valued");
    }
}
