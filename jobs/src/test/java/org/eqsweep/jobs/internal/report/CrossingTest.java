package org.eqsweep.jobs.internal.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.eqsweep.jobs.internal.table.Table;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.SweepFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CrossingTest {
    /** BPSK on white noise has a BER of 1e-2 at 7.333 dB. */
    @Test
    void theSnrForATargetIsWithinItsMarginAtLeast92TimesIn100(@TempDir Path folder) throws IOException {
        SweepFile experiments = SweepFile.with("seed", "1:1:200", "snr_db", "6:1:9", "trials", 8, "test_symbols", 500)
                .channel("static", "taps", 1)
                .equalizer("slicer");
        Collection<List<Table.Line>> curves = Runs.run(folder, experiments.toString()).table().lines().stream()
                .collect(Collectors.groupingBy(line -> line.get("seed")))
                .values();

        assertThat(curves.stream()
                        .map(curve -> Crossing.of(curve, "ber", "snr_db", 1e-2).orElseThrow()))
                .filteredOn(crossing -> Math.abs(crossing.snr() - 7.333) <= crossing.margin())
                .hasSizeGreaterThanOrEqualTo(184);
    }
}
