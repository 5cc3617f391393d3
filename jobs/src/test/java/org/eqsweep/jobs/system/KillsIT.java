package org.eqsweep.jobs.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Runs.assertSameTables;
import static org.eqsweep.jobs.testing.Shell.SUBMIT;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.Shell;
import org.eqsweep.jobs.testing.Shell.Started;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A run that is killed carries on to the same tables. */
class KillsIT {
    @TempDir
    Path folder;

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
}
