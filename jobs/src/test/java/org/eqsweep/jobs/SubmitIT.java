package org.eqsweep.jobs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Shell.SUBMIT;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarFile;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.Runs.Printed;
import org.eqsweep.jobs.testing.Shell;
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
