package org.eqsweep.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.eqsweep.jobs.testing.Runs.SMALL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eqsweep.jobs.internal.table.Table;
import org.eqsweep.jobs.testing.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
    @TempDir
    Path folder;

    private String page(String... overrides) throws IOException {
        Runs.run(folder, SMALL, overrides);
        return Files.readString(folder.resolve("report.html"));
    }

    /** BPSK on one tap needs 7.33 dB for 1e-2: Q(√SNR). There the slicer is the bound. */
    @Test
    void theAnswerGivesTheSnrOfTheClosedFormAndTheDistanceFromTheBound() throws IOException {
        Table table = Runs.run(
                        folder,
                        SMALL,
                        "channel.type=static",
                        "taps=[1]",
                        "snr_db=6:1:9",
                        "trials=500",
                        "equalizer.type=le-nlms,slicer,mlse")
                .table();
        Answer answer = Answer.of(new ReportRows(table), new Omissions()).get(0);

        assertThat(answer.verdict()).isEqualTo("slicer is best, and its lead is beyond the intervals.");
        assertThat(answer.header()).endsWith("dB for 1e-2");
        assertThat(answer.rows().get(0).get(3)).endsWith("(+0.0)");
        assertThat(answer.rows().get(0).get(3).replaceFirst(" .*", ""))
                .asDouble()
                .isCloseTo(7.33, within(0.15));
        assertThat(answer.rows().get(2).get(0)).isEqualTo("mlse (bound)");
    }

    @Test
    void figuresFollowTheAxesThatVary() throws IOException {
        assertThat(page("gamma=[0.1,0.2]", "q=[0.001,0.01]", "curve_bin=20"))
                .contains(
                        "BER against SNR",
                        "BER against drift γ",
                        "BER against q",
                        "Deviation of BER",
                        "Learning curves",
                        "BER against cost");
        assertThat(page("snr_db=6"))
                .doesNotContain("BER against SNR", "Learning curves")
                .contains("CATEGORY");
    }

    @Test
    void labelsStayText() throws IOException {
        assertThat(page("rne-ekf.label=</script><b>{{library}}"))
                .doesNotContain("<b>{{")
                .contains("&lt;/script&gt;&lt;b&gt;{{library}}");
    }

    @Test
    void aLargeSweepGivesASmallPageThatSaysWhatItLeftOut() throws IOException {
        assertThat(page(
                        "equalizer.type=slicer",
                        "trials=2",
                        "train_symbols=0",
                        "test_symbols=10",
                        "snr_db=0:1:9",
                        "seed=1:1:300"))
                .contains("left out")
                .hasSizeLessThan(1_300_000);
    }
}
