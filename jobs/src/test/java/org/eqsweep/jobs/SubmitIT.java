package org.eqsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Runs.assertSameTables;
import static org.eqsweep.jobs.testing.Shell.SUBMIT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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

    @Test
    void theJarHoldsNoClassButOursSoItCannotClashWithSpark() throws IOException {
        try (JarFile jar = new JarFile(Shell.JAR.toFile())) {
            assertThat(jar.stream().map(entry -> entry.getName()).filter(name -> name.endsWith(".class")))
                    .isNotEmpty()
                    .allMatch(name -> name.startsWith("org/eqsweep/"));
        }
    }
}
