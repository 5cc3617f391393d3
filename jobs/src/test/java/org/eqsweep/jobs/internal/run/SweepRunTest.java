package org.eqsweep.jobs.internal.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.eqsweep.jobs.testing.Runs.SMALL;
import static org.eqsweep.jobs.testing.Runs.assertSameTables;
import static org.eqsweep.jobs.testing.Runs.column;
import static org.eqsweep.jobs.testing.Runs.command;
import static org.eqsweep.jobs.testing.Runs.run;
import static org.eqsweep.jobs.testing.Runs.sweep;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.store.ResultsFolder;
import org.eqsweep.jobs.internal.table.Table;
import org.eqsweep.jobs.testing.InlineWorkers;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.Runs.Printed;
import org.eqsweep.jobs.testing.Runs.Run;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepRunTest {
    private static final String FULL =
            "curve_bin = 50\nkeep_trials = true\n" + SMALL + "[stop]\nprecision = 0.15\nmax_trials = 200\n";

    @TempDir
    Path folder;

    @TempDir
    Path fresh;

    @Test
    void tablesDoNotDependOnTheCoresOrTheOrderOfTasks() throws IOException {
        run(fresh, new InlineWorkers(1), sweep(FULL));
        run(folder, new InlineWorkers(37), sweep(FULL));
        assertSameTables(folder, fresh);
    }

    @Test
    void figuresAreThoseOfTheTrialRows() throws IOException {
        Table.Line cell = run(folder, SMALL, "keep_trials=true").table().lines().get(0);
        List<Table.Line> trials =
                Runs.read(folder.resolve("trials.parquet")).lines().subList(0, 40);
        double[] rates = trials.stream()
                .mapToDouble(trial -> trial.number("bit_errors") / 200)
                .toArray();
        double mean = Arrays.stream(rates).average().orElseThrow();

        assertThat(trials)
                .map(trial -> trial.get("trial"))
                .isEqualTo(LongStream.range(0, 40).boxed().toList());
        assertThat(cell.number("ber_mean")).isCloseTo(mean, within(1e-15));
        assertThat(cell.number("ber_std"))
                .isCloseTo(
                        Math.sqrt(Arrays.stream(rates)
                                        .map(rate -> Math.pow(rate - mean, 2))
                                        .sum()
                                / 39),
                        within(1e-14));
        assertThat(rates[(int) cell.number("worst_trial")])
                .isEqualTo(Arrays.stream(rates).max().orElseThrow());
        assertThat(Math.pow(10, cell.number("mse_db") / 10))
                .isCloseTo(
                        trials.stream()
                                .mapToDouble(trial -> Math.pow(10, trial.number("mse_db") / 10))
                                .average()
                                .orElseThrow(),
                        within(1e-12));
        assertThat(cell.number("ebn0_db")).isCloseTo(6 - 3.0103, within(1e-4));
    }

    @Test
    void eachCellStopsForItsOwnReason() throws IOException {
        Table table = run(
                        folder,
                        SMALL,
                        "snr_db=[0, 30]",
                        "equalizer.type=dfe-rls",
                        "stop.max_trials=100",
                        "stop.precision=0.2")
                .table();
        assertThat(column(table, "stop_reason")).containsExactly("precision", "max_trials");
        assertThat(column(table, "trials")).containsExactly(40L, 100L);

        Table.Line line = run(
                        folder,
                        SMALL,
                        "snr_db=6",
                        "equalizer.type=dfe-rls",
                        "stop.max_trials=1000",
                        "stop.min_errors=3000")
                .table()
                .lines()
                .get(0);
        assertThat(line.text("stop_reason")).isEqualTo("min_errors");
        assertThat(line.number("bit_errors")).isBetween(3000.0, 4800.0);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 4, 9})
    void aBrokenRunShowsWhatItHasAndCarriesOnToTheSameTables(int tasksDone) throws IOException {
        long whole = run(fresh, FULL).trialsRun();
        InlineWorkers failing = new InlineWorkers(8).failingAfter(tasksDone);
        assertThatThrownBy(() -> run(folder, failing, sweep(FULL))).hasMessage("the cluster is gone");

        Printed shown = command("show", folder);
        assertThat(folder.resolve("_SUCCESS")).doesNotExist();
        assertThat(shown.out()).contains("unfinished", "rne-ekf");
        assertThat(shown.err()).contains("it has " + failing.trialsRun() + " of");
        assertThat(command("report", folder).status()).isZero();

        assertThat(run(folder, FULL).trialsRun()).isEqualTo(whole - failing.trialsRun());
        assertSameTables(folder, fresh);
    }

    @Test
    void aWiderSweepComputesOnlyWhatIsNewAndKeepsTheRest() throws IOException {
        List<Object> before = column(run(folder, SMALL).table(), "ber_mean");
        Run wider = run(folder, SMALL, "snr_db=[6, 10, 12]");
        assertThat(wider.trialsRun()).isEqualTo(80);
        assertThat(wider.notes()).contains("reused 160 of 240 trials");
        assertThat(column(wider.table(), "ber_mean").subList(0, 4)).isEqualTo(before);

        assertThat(run(folder, SMALL, "trials=45").trialsRun()).isEqualTo(20);
        assertThat(run(folder, SMALL, "rne-ekf.q=0.02").trialsRun()).isEqualTo(80);
        assertThat(run(folder, SMALL, "snr_db=12", "equalizer.label=[one, two]").trialsRun())
                .isZero();

        run(folder, SMALL, "trials=21");
        run(fresh, SMALL, "trials=21");
        assertSameTables(folder, fresh);
    }

    @Test
    void workWithoutTheCurvesOrRowsNowAskedForIsDoneAgain() throws IOException {
        run(folder, SMALL);
        assertThat(run(folder, SMALL, "curve_bin=10").trialsRun()).isEqualTo(160);
        assertThat(run(folder, SMALL, "keep_trials=true").trialsRun()).isEqualTo(160);
        assertThat(folder.resolve("curves.parquet")).doesNotExist();
        assertThat(run(folder, SMALL, "curve_bin=10").trialsRun()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"tallies", "trials"})
    void damagedWorkIsNamedAndComputedAgain(String kind) throws IOException {
        run(fresh, FULL);
        run(folder, FULL);
        Path victim;
        try (Stream<Path> files = Files.list(folder.resolve("_eqsweep").resolve(kind))) {
            victim = files.findFirst().orElseThrow();
        }
        byte[] bytes = Files.readAllBytes(victim);
        bytes[bytes.length / 2] ^= 1;
        Files.write(victim, bytes);

        Run again = run(folder, FULL);
        assertThat(again.notes()).contains(victim + " is damaged");
        assertThat(again.trialsRun()).isPositive();
        assertSameTables(folder, fresh);
        assertThat(run(folder, FULL).notes()).doesNotContain("damaged");
    }

    @Test
    void aFolderInUseIsRefused() throws IOException {
        Closeable held = new ResultsFolder(Location.of(folder.toString())).lock(notice -> {});
        try (held) {
            assertThat(command("run", "quickstart", "--out", folder).err())
                    .contains("another run is using this folder");
        }
    }

    @Test
    void otherPeoplesFilesAndNewerFormatsAreRefusedAndUntouched() throws IOException {
        Files.writeString(folder.resolve("run.json"), "{\"mine\": true}");
        Printed foreign = command("run", "quickstart", "--out", folder);
        assertThat(foreign.status()).isEqualTo(2);
        assertThat(folder.toFile().list()).containsExactly("run.json");

        run(fresh, SMALL);
        Path record = fresh.resolve("run.json");
        Files.writeString(record, Files.readString(record).replace("\"format_version\": 2", "\"format_version\": 3"));
        assertThat(command("run", "quickstart", "--out", fresh).err()).contains("format version 3");
        assertThat(fresh.resolve("_SUCCESS")).exists();
    }

    @Test
    void aDivergingStepGivesAFinishedRunACountAndAWarning() throws IOException {
        assertThat(column(run(folder, SMALL, "equalizer.type=le-lms", "rate=5").table(), "diverged_trials"))
                .containsOnly(40L);
        assertThat(command("show", folder).err()).contains("diverged trials");
    }

    @Test
    void zeroErrorsPrintAsABoundAndFormulasStayText() throws IOException {
        run(folder, SMALL, "snr_db=40", "equalizer.type=dfe-rls", "equalizer.label==1+1");
        assertThat(command("show", folder).out()).contains("< 4.59e-02").doesNotContain("0.00e+00");
        assertThat(command("show", folder).err()).contains("More and shorter trials");
        assertThat(command("show", folder, "--csv").out()).contains(",'=1+1,").doesNotContain(",=1+1");
    }

    @Test
    void keysThatVaryGetAColumn() throws IOException {
        Table table = run(folder, SMALL, "snr_db=6", "q=[0.1, 0.2]").table();
        assertThat(table.names()).endsWith("diagnosis", "equalizer_q");
        assertThat(column(table, "equalizer_q")).containsExactly(0.1, 0.2, null);
    }

    @ParameterizedTest
    @CsvSource({"rne-ukf, bpsk, 100", "dfe-rls, qam16, 100", "mlse, qpsk, 100", "bayes-lms, qpsk, 0", "le-cma, qpsk, 0"
    })
    void aReplayHasExactlyTheErrorsThatTheSweepCounted(String type, String modulation, int training)
            throws IOException {
        Table.Line cell = run(
                        folder,
                        SMALL,
                        "snr_db=6",
                        "keep_trials=true",
                        "equalizer.type=" + type,
                        "modulation=" + modulation,
                        "train_symbols=" + training,
                        "skip_symbols=30")
                .table()
                .lines()
                .get(0);
        Path file = fresh.resolve("replay.parquet");
        for (Table.Line trial :
                Runs.read(folder.resolve("trials.parquet")).lines().subList(9, 13)) {
            assertThat(command(
                                    "replay",
                                    folder,
                                    "--cell",
                                    cell.text("cell_id"),
                                    "--trial",
                                    trial.text("trial"),
                                    "--out",
                                    file)
                            .status())
                    .isZero();
            List<Table.Line> symbols = Runs.read(file).lines();
            assertThat(symbols).hasSize(training + 230);
            assertThat(symbols.stream()
                            .skip(training + 30)
                            .mapToLong(row -> Long.bitCount((Long) row.get("sent") ^ (Long) row.get("decision")))
                            .sum())
                    .isPositive()
                    .isEqualTo(trial.get("bit_errors"));
        }
        assertThat(command("replay", folder, "--cell", cell.text("cell_id"), "--trial", 40, "--out", file)
                        .status())
                .isEqualTo(2);
    }

    @Test
    void aPredictionReplaysToItsOwnError() throws IOException {
        Table.Line cell = run(folder, "trials = 1\n[[signal]]\ntype = 'ar4'\n[[predictor]]\ntype = 'cekf'")
                .table()
                .lines()
                .get(0);
        command("replay", folder, "--cell", cell.text("cell_id"), "--out", fresh.resolve("replay.parquet"));
        double error = Runs.read(fresh.resolve("replay.parquet")).lines().stream()
                .skip(1000)
                .mapToDouble(row -> Math.pow(row.number("received_re") - row.number("output_re"), 2)
                        + Math.pow(row.number("received_im") - row.number("output_im"), 2))
                .average()
                .orElseThrow();
        assertThat(10 * Math.log10(error)).isCloseTo(cell.number("mse_db"), within(1e-9));
    }
}
