package org.eqsweep.jobs.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Shell.JAR;
import static org.eqsweep.jobs.testing.Shell.SUBMIT;

import java.nio.file.Files;
import java.nio.file.Path;
import org.eqsweep.jobs.internal.table.Table;
import org.eqsweep.jobs.testing.Manual;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.Shell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs the examples of docs/extending.md. */
class ExtendingIT {
    private static final String PAGE = "docs/extending.md";

    @TempDir
    Path folder;

    @Test
    void theLibraryExampleRunsWithNoSparkAndNoFlags() throws Exception {
        Files.writeString(folder.resolve("Example.java"), Manual.example(PAGE, "class Example"));
        assertThat(new Shell(folder)
                        .succeed(Shell.JAVA, "-cp", JAR, "Example.java")
                        .out())
                .isEqualTo("errors: 0\n");
    }

    @Test
    void aUsersJarIsListedCheckedSweptOnExecutorsAndNotTrustedOnceItChanges() throws Exception {
        Shell shell = new Shell(folder).with("EQSWEEP_JAR", JAR);
        String equalizer = Manual.example(PAGE, "class SignLms");
        Files.writeString(folder.resolve("Echo.java"), Manual.example(PAGE, "class Echo"));
        build(shell, equalizer);
        Files.writeString(folder.resolve("own.toml"), Manual.example(PAGE, "type = \"sign-lms\""));

        assertThat(shell.succeed(SUBMIT, "--jars", "own.jar", "list").out()).contains("sign-lms", "echo");
        assertThat(shell.run(SUBMIT, "--jars", "own.jar", "plan", "own.toml", "--set", "step=-1")
                        .err())
                .contains("step must be a number above 0");
        shell.succeed(SUBMIT, "--master", "local-cluster[2,1,1024]", "--jars", "own.jar", "run", "own.toml");
        Table table = Runs.read(folder.resolve("results/own/ber.parquet"));
        assertThat(table.has("equalizer_step")).isTrue();
        assertThat(table.lines()).allMatch(line -> line.number("ber_mean") < 0.1);
        assertThat(shell.succeed(SUBMIT, "--jars", "own.jar", "run", "own.toml").err())
                .contains("(100%)");

        build(shell, equalizer.replace("Math.signum(", "2 * Math.signum("));
        assertThat(shell.succeed(SUBMIT, "--jars", "own.jar", "run", "own.toml").err())
                .doesNotContain("reused");
    }

    private void build(Shell shell, String equalizer) throws Exception {
        Files.writeString(folder.resolve("SignLms.java"), equalizer);
        shell.with("PATH", Shell.JAVA.getParent() + ":" + System.getenv("PATH"))
                .succeed("sh", "-ec", Manual.example(PAGE, "javac "));
    }
}
