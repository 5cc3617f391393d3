package org.eqsweep.jobs.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Runs.column;
import static org.eqsweep.jobs.testing.Runs.command;
import static org.eqsweep.jobs.testing.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eqsweep.jobs.internal.table.Table;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.Runs.Printed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Folders that a release wrote, less their report and log. They stand for users' results, so they are never made again. */
class FormatVersionsTest {
    private static final Path FIXTURES = Path.of("src/test/resources");

    private static final List<String> TABLES = Stream.of(
                    "ber", "prediction", "curves", "trials", "tuning", "comparisons")
            .map(name -> name + ".parquet")
            .toList();

    /** These follow from the stored sums, by rules that have been corrected since. */
    private static final Set<String> CORRECTED_STATISTICS =
            Set.of("ber_high", "ser_high", "difference_low", "difference_high", "verdict", "diagnosis");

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
    @ValueSource(strings = {"format-1/ber", "format-1/prediction", "format-2/ber", "format-2/uncoded/ber"})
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
    @ValueSource(strings = {"[^_].*", "ber.parquet"})
    void tablesAloneAreEnoughToShowAndReport(String copied) throws IOException {
        Path source = FIXTURES.resolve("format-2/ber");
        try (Stream<Path> files = Files.list(source)) {
            for (Path file : files.filter(each -> each.getFileName().toString().matches(copied))
                    .toList()) {
                Files.copy(file, folder.resolve(file.getFileName()));
            }
        }

        assertThat(command("show", folder, "--csv").out())
                .isEqualTo(command("show", source, "--csv").out());
        assertThat(command("report", folder).status()).isZero();
        assertThat(folder.resolve("report.html")).content().contains("dfe-rls").doesNotContain("run is unfinished");
    }

    /** Only the 16 trials of dfe-rls in format 1 are computed again, since its start has been corrected. */
    @ParameterizedTest
    @CsvSource({"format-1/ber, 16", "format-1/prediction, 0", "format-2/uncoded/ber, 0"})
    void storedWorkGivesTheStoredTables(String fixture, int computedAgain) throws IOException {
        String sweep = copy(fixture);
        for (String table : TABLES) {
            Files.deleteIfExists(folder.resolve(table));
        }
        assertThat(run(folder, sweep).trialsRun()).isEqualTo(computedAgain);
        Set<Object> corrected =
                Runs.read(FIXTURES.resolve(fixture).resolve(Path.of(fixture).getFileName() + ".parquet"))
                        .lines()
                        .stream()
                        .filter(line ->
                                computedAgain > 0 && line.text("equalizer").equals("dfe-rls"))
                        .map(line -> line.get("cell_id"))
                        .collect(Collectors.toSet());
        assertHolds(folder, FIXTURES.resolve(fixture), corrected, CORRECTED_STATISTICS);
    }

    /** Its GMI needs sums that were not stored, so its cells have new ids. Their errors are as they were. */
    @Test
    void aCodedFolderOfFormat2IsComputedAgainWithTheSameErrors() throws IOException {
        String sweep = copy("format-2/ber");
        Table stored = Runs.read(folder.resolve("ber.parquet"));
        Table again = run(folder, sweep).table();

        assertThat(column(again, "cell_id")).doesNotContainAnyElementsOf(column(stored, "cell_id"));
        for (String name : List.of("bit_errors", "mse_db", "coded_ber_mean", "fer")) {
            assertThat(column(again, name)).isEqualTo(column(stored, name));
        }
    }

    /** This fails when one of these algorithms changes its results and not its revision. Format 1 has no sums for locks or pairs. */
    @ParameterizedTest
    @ValueSource(strings = {"format-1/ber", "format-1/prediction"})
    void storedWorkMixedWithNewGivesTheTablesOfAFreshRun(String fixture) throws IOException {
        String sweep = copy(fixture);
        assertThat(run(folder, sweep, "trials=16").trialsRun())
                .isPositive()
                .isLessThan(run(fresh, sweep, "trials=16").trialsRun());
        Files.deleteIfExists(fresh.resolve("comparisons.parquet"));
        assertHolds(folder, fresh, Set.of(), Set.of("lost_lock_trials", "diagnosis"));
    }

    @Test
    void workOfFormat1IsComparedWithoutPairing() throws IOException {
        Table table = run(folder, copy("format-1/ber")).table();
        assertThat(table.lines().get(0).get("lost_lock_trials")).isNull();
        assertThat(Runs.read(folder.resolve("comparisons.parquet")).lines())
                .hasSize(6)
                .allMatch(line -> line.get("paired").equals(false)
                        && line.number("difference_low") < line.number("difference")
                        && line.number("difference") < line.number("difference_high"));
    }

    /** Each expected row is there, in the expected table's columns. */
    private static void assertHolds(Path actual, Path expected, Set<Object> exceptCells, Set<String> exceptColumns)
            throws IOException {
        for (String name : TABLES.stream()
                .filter(table -> Files.exists(expected.resolve(table)))
                .toList()) {
            Table stored = Runs.read(expected.resolve(name));
            Function<Table.Line, List<Object>> values = line -> stored.names().stream()
                    .filter(column -> !exceptColumns.contains(column))
                    .map(line::get)
                    .toList();
            assertThat(Runs.read(actual.resolve(name)).lines().stream().map(values))
                    .as(name)
                    .hasSameSizeAs(stored.lines())
                    .containsAll(stored.lines().stream()
                            .filter(line -> !exceptCells.contains(line.get("cell_id")))
                            .map(values)
                            .toList());
        }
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
