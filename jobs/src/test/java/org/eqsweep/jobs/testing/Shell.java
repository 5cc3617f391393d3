package org.eqsweep.jobs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import org.eqsweep.jobs.testing.Runs.Printed;

/** Runs programs as a user would, in a folder of their own. */
public final class Shell {
    public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
    public static final Path SUBMIT = ROOT.resolve("submit.sh");
    public static final Path JAR = ROOT.resolve("jobs/target/eqsweep.jar");
    public static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

    private static final Duration PATIENCE = Duration.ofMinutes(10);

    private final Path folder;
    private final Map<String, String> environment =
            new HashMap<>(Map.of("SPARK_LOCAL_IP", "127.0.0.1", "SPARK_LOCAL_HOSTNAME", "127.0.0.1"));

    /** A program that is under way. */
    public record Started(Process process, Path out, Path err) {
        public Printed await() throws IOException, InterruptedException {
            if (!process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS)) {
                kill();
            }
            return new Printed(process.exitValue(), Files.readString(out), Files.readString(err));
        }

        public void kill() throws InterruptedException {
            List<ProcessHandle> children = process.descendants().toList();
            process.destroyForcibly().waitFor();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    public Shell(Path folder) {
        this.folder = folder;
    }

    public Shell with(String variable, Object value) {
        environment.put(variable, value.toString());
        return this;
    }

    public Started start(Object... words) throws IOException {
        Path out = Files.createTempFile(folder, "out", ".txt");
        Path err = Files.createTempFile(folder, "err", ".txt");
        ProcessBuilder builder = new ProcessBuilder(
                        Arrays.stream(words).map(String::valueOf).toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        return new Started(builder.start(), out, err);
    }

    public Printed run(Object... words) throws IOException, InterruptedException {
        return start(words).await();
    }

    /** Runs a program that must succeed. */
    public Printed succeed(Object... words) throws IOException, InterruptedException {
        Printed printed = run(words);
        assertThat(printed.status()).as(printed.err()).isZero();
        return printed;
    }

    public static void waitUntil(String what, Callable<Boolean> condition) throws Exception {
        long deadline = System.nanoTime() + PATIENCE.toNanos();
        while (!condition.call()) {
            assertThat(System.nanoTime() - deadline).as("waiting until " + what).isNegative();
            Thread.sleep(50);
        }
    }
}
