package org.eqsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Runs.assertSameTables;
import static org.eqsweep.jobs.testing.Shell.SUBMIT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.jar.JarFile;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.Runs.Printed;
import org.eqsweep.jobs.testing.Shell;
import org.eqsweep.jobs.testing.Shell.Started;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The product as a user runs it, in local mode. */
class SubmitIT {
    @TempDir
    Path folder;

    @Test
    void theArchiveRunsQuickstartWithNoCheckoutAndNoNoise() throws Exception {
        Shell shell = new Shell(folder);
        shell.succeed("tar", "xf", Shell.JAR.resolveSibling("eqsweep-1.0.0.tar"));
        Printed printed = shell.succeed(folder.resolve("eqsweep-1.0.0/submit.sh"), "run", "quickstart");

        assertThat(printed.out()).contains("ber_mean", "rne-ukf");
        assertThat(printed.err()).doesNotContain("WARN", "INFO");
        assertThat(Runs.read(folder.resolve("results/quickstart/ber.parquet")).lines())
                .hasSize(36);
        assertThat(folder.resolve("results/quickstart/report.html")).exists();
    }

    @Test
    void badInputExitsWith2BeforeSparkStarts() throws Exception {
        Files.writeString(folder.resolve("bad.toml"), Runs.SMALL.replace("gamma", "gama"));
        Printed printed = new Shell(folder).run(SUBMIT, "run", "bad.toml");

        assertThat(printed.status()).isEqualTo(2);
        assertThat(printed.err()).isEqualTo("bad.toml:8: drifting has no key \"gama\". Did you mean \"gamma\"?\n");
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    void aKilledRunCarriesOnToTheTablesOfAnUndisturbedOneOnOtherCoresAndVectors() throws Exception {
        Files.writeString(
                folder.resolve("long.toml"),
                "curve_bin = 1000\nkeep_trials = true\n"
                        + Runs.SMALL.replace("= 40", "= 1200").replace("= 200", "= 20000"));
        Shell shell = new Shell(folder);
        shell.succeed(SUBMIT, "--master", "local[2]", "run", "long.toml", "--out", "whole");

        Object[] command = {
            SUBMIT,
            "--master",
            "local[1]",
            "--driver-java-options",
            "-XX:UseAVX=2",
            "run",
            "long.toml",
            "--out",
            "killed"
        };
        Started first = shell.start(command);
        Shell.waitUntil(
                "work is stored", () -> Files.exists(folder.resolve("killed/_eqsweep/tallies/00000001.tallies")));
        first.kill();
        assertThat(folder.resolve("killed/_SUCCESS")).doesNotExist();

        assertThat(shell.succeed(command).err()).contains("reused");
        assertSameTables(folder.resolve("killed"), folder.resolve("whole"));
    }

    /** Give -Deqsweep.kills=50 for a harder test. The moments are spread over the time that a whole run takes after Spark has started. */
    @Test
    void aTunedCodedMultipathSweepSurvivesKillsAtRandomMoments() throws Exception {
        Files.writeString(
                folder.resolve("hard.toml"),
                Files.readString(Path.of("src/test/resources/format-2/ber/sweep.toml"))
                        .replace("trials = 8", "trials = 400")
                        .replace("budget = 4", "budget = 10"));
        Shell shell = new Shell(folder);
        long start = System.nanoTime();
        shell.succeed(SUBMIT, "run", "hard.toml", "--out", "whole");
        long millis = (System.nanoTime() - start) / 1_000_000;
        Random random = new Random(1);
        int kills = Integer.getInteger("eqsweep.kills", 2);
        for (int round = 0; kills > 0; round++) {
            boolean finished = false;
            while (!finished) {
                Started run = shell.start(SUBMIT, "run", "hard.toml", "--out", "killed" + round);
                finished = run.process()
                        .waitFor(
                                kills > 0 ? (long) (millis * (0.1 + 0.8 * random.nextDouble())) : 100 * millis,
                                TimeUnit.MILLISECONDS);
                if (finished) {
                    assertThat(run.await().status()).as(run.await().err()).isZero();
                } else {
                    run.kill();
                    kills--;
                }
            }
            assertSameTables(folder.resolve("killed" + round), folder.resolve("whole"));
        }
    }

    @Test
    void aSitesMasterAndCollectorAreUsedAndNoFmaIsNamed() throws Exception {
        Files.writeString(
                folder.resolve("spark-defaults.conf"),
                "spark.master local[1]\nspark.default.parallelism 5000\nspark.driver.extraJavaOptions -XX:+UseSerialGC -XX:-UseFMA");

        Printed printed = new Shell(folder)
                .with("SPARK_CONF_DIR", folder)
                .succeed(
                        SUBMIT,
                        "run",
                        "quickstart",
                        "--set",
                        "trials=1",
                        "--set",
                        "snr_db=8",
                        "--set",
                        "train_symbols=2",
                        "--set",
                        "test_symbols=2");

        assertThat(printed.err()).contains("no hardware FMA");
        assertThat(folder.resolve("results/quickstart/run.json")).content().contains("\"master\": \"local[1]\"");
    }

    @Test
    void theJarHoldsNoClassButOursSoItCannotClashWithSpark() throws IOException {
        try (JarFile jar = new JarFile(Shell.JAR.toFile())) {
            assertThat(jar.stream().map(entry -> entry.getName()).filter(name -> name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("org/eqsweep/"));
        }
    }
}
