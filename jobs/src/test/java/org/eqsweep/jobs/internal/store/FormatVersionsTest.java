package org.eqsweep.jobs.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Runs.assertSameTables;
import static org.eqsweep.jobs.testing.Runs.column;
import static org.eqsweep.jobs.testing.Runs.command;
import static org.eqsweep.jobs.testing.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.jobs.internal.table.Table;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.Runs.Printed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that a release wrote, less their report and log. They stand for users' results, so they are never made again. */
class FormatVersionsTest {
    private static final Path FIXTURES = Path.of("src/test/resources");

    @TempDir
    Path folder;

    @TempDir
    Path fresh;

    private String copy(String fixture) throws IOException {
        Path source = FIXTURES.resolve(fixture);
        try (Stream<Path> files = Files.walk(source)) {
            for (Path file : files.skip(1).toList()) {
                Files.copy(file, folder.resolve(source.relativize(file)));
            }
        }
        return Files.readString(folder.resolve("sweep.toml"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1/ber", "format-1/prediction"})
    void aFolderIsShownAndReportedOn(String fixture) throws IOException {
        copy(fixture);
        Table stored = Runs.read(folder.resolve(Path.of(fixture).getFileName() + ".parquet"));
        Printed shown = command("show", folder, "--csv");

        assertThat(shown.err()).doesNotContain("unfinished", "damaged");
        assertThat(shown.out().lines().skip(1).map(line -> line.split(",", 2)[0]))
                .isEqualTo(column(stored, "cell_id"));
        assertThat(command("report", folder).status()).isZero();
        assertThat(folder.resolve("report.html"))
                .content()
                .contains(stored.lines().get(0).text("label"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"format-1/ber", "format-1/prediction"})
    void storedWorkGivesTheStoredTablesWithNothingComputed(String fixture) throws IOException {
        String sweep = copy(fixture);
        for (String table : List.of("ber", "prediction", "curves", "trials")) {
            Files.deleteIfExists(folder.resolve(table + ".parquet"));
        }

        assertThat(run(folder, sweep).trialsRun()).isZero();
        assertSameTables(folder, FIXTURES.resolve(fixture));
    }

    /** This fails when one of these algorithms changes its results and not its revision. */
    @ParameterizedTest
    @ValueSource(strings = {"format-1/ber", "format-1/prediction"})
    void storedWorkMixedWithNewGivesTheTablesOfAFreshRun(String fixture) throws IOException {
        String sweep = copy(fixture);

        assertThat(run(folder, sweep, "trials=16").trialsRun())
                .isPositive()
                .isLessThan(run(fresh, sweep, "trials=16").trialsRun());
        assertSameTables(folder, fresh);
    }

    @Test
    void aStoredTrialIsReplayedWithItsErrors() throws IOException {
        copy("format-1/ber");
        Table.Line trial = Runs.read(folder.resolve("trials.parquet")).lines().get(0);
        Path out = fresh.resolve("trial.parquet");

        assertThat(command("replay", folder, "--cell", trial.text("cell_id"), "--trial", 0, "--out", out)
                        .status())
                .isZero();
        assertThat(Runs.read(out).lines())
                .filteredOn(line ->
                        line.get("scored").equals(true) && !line.get("sent").equals(line.get("decision")))
                .isNotEmpty()
                .hasSize((int) trial.number("symbol_errors"));
    }
}
