package org.eqsweep.jobs.laws;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.jobs.internal.table.Table;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.SweepFile;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Laws 9 and 10, on the tables themselves. Each seed is one experiment, and the truth is the mean of them all. */
class IntervalLawsTest {
    private static final SweepFile EXPERIMENTS = SweepFile.with("seed", "1:1:300", "test_symbols", 400, "trials", 24);

    @TempDir
    Path folder;

    static Stream<SweepFile> links() {
        SweepFile qam = EXPERIMENTS.set("modulation", "qam16", "soft", true);
        SweepFile coded =
                EXPERIMENTS.set("modulation", "qpsk", "test_symbols", null).code("block_bits", 300);
        return Stream.of(
                qam.set("snr_db", 13).channel("static", "taps", 1).equalizer("le-rls"),
                qam.set("snr_db", 36)
                        .channel("jakes", "fading_hz", 0, "powers", 1)
                        .equalizer("le-rls"),
                EXPERIMENTS
                        .set("modulation", "pam4", "snr_db", 31)
                        .channel("static", "taps", "proakis-c")
                        .equalizer("dfe-mmse"),
                coded.set("ebn0_db", 3).channel("static", "taps", 1).equalizer("slicer"),
                coded.set("ebn0_db", 14)
                        .channel("multipath", "profile", "hf-moderate")
                        .equalizer("dfe-rls"));
    }

    @ParameterizedTest
    @MethodSource("links")
    void everyKindOfIntervalCovers(SweepFile link) throws IOException {
        List<Table.Line> rows =
                Runs.run(folder, link + "[[equalizer]]\ntype = 'mfb'\n").table().lines();
        for (Object type : List.of(link.get("equalizer", "type"), "mfb")) {
            List<Table.Line> own = rows.stream()
                    .filter(row -> row.get("equalizer").equals(type))
                    .toList();
            for (String figure : List.of("ber_mean", "ser_mean", "coded_ber_mean", "fer", "gmi")) {
                if (own.get(0).get(figure) != null) {
                    assertThat(coverage(own, figure)).as(figure + " of " + type).isGreaterThanOrEqualTo(0.92);
                }
            }
        }
        assertThat(coverage(Runs.read(folder.resolve("comparisons.parquet")).lines(), "difference"))
                .isGreaterThanOrEqualTo(0.92);
    }

    private static double coverage(List<Table.Line> rows, String figure) {
        double truth =
                rows.stream().mapToDouble(row -> row.number(figure)).average().orElseThrow();
        String prefix = figure.replace("_mean", "");
        return rows.stream()
                .mapToInt(row -> row.number(prefix + "_low") <= truth && truth <= row.number(prefix + "_high") ? 1 : 0)
                .average()
                .orElseThrow();
    }

    @ParameterizedTest
    @ValueSource(strings = {"slicer", "mfb", "le-lms", "dfe-rls", "mlse", "mmse-kalman"})
    void onWhiteNoiseTheBoundStaysWithinFiveTimesTheBinomialOne(String type) throws IOException {
        SweepFile link = SweepFile.with("snr_db", 20, "trials", 20)
                .channel("static", "taps", 1)
                .equalizer(type);
        Table.Line row = Runs.run(folder, link.toString()).table().lines().get(0);
        double binomial = -Math.log(0.025) / row.number("bits");

        assertThat(row.number("ber_high")).isBetween(binomial, 5 * binomial);
    }

    /** The channel is its own mirror image, so the two delays are equally good, and err on different symbols. */
    @ParameterizedTest
    @CsvSource({"8, 24, false", "15, 4, false", "17, 40, false", "7, 24, true"})
    void equalReceiversAreSeldomToldApart(double snr, int trials, boolean coded) throws IOException {
        SweepFile link = EXPERIMENTS
                .set("snr_db", snr, "trials", trials)
                .channel("static", "taps", List.of(0.3, 0.9, 0.3))
                .equalizer("le-mmse", "forward", 5, "delay", List.of(2, 4));
        Runs.run(
                folder,
                (coded ? link.set("test_symbols", null, "snr_db", snr - 3).code("block_bits", 200) : link).toString());
        List<Object> verdicts = Runs.column(Runs.read(folder.resolve("comparisons.parquet")), "verdict");

        assertThat(verdicts)
                .hasSize(300)
                .filteredOn(verdict -> !verdict.equals("unresolved"))
                .hasSizeLessThanOrEqualTo(trials < 6 ? 0 : 15);
    }
}
