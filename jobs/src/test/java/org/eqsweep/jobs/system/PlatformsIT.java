package org.eqsweep.jobs.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Runs.assertSameTables;
import static org.eqsweep.jobs.testing.Shell.SUBMIT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.jobs.internal.sweep.Presets;
import org.eqsweep.jobs.testing.Shell;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;

/** Every algorithm gives the same bits on another vector width, JDK and Spark. .ci/run names the other two. */
class PlatformsIT {
    @TempDir
    static Path folder;

    private static Object[] runAllPresets(String out, Object... before) {
        return Stream.of(
                        Stream.of(before),
                        Stream.of("run", "--set", "trials=3", "--out", out),
                        Presets.names().stream())
                .flatMap(words -> words)
                .toArray();
    }

    private static void assertSameAsUsual(String out) throws IOException {
        for (String preset : Presets.names()) {
            assertSameTables(
                    folder.resolve(out).resolve(preset), folder.resolve("usual").resolve(preset));
        }
    }

    @BeforeAll
    static void runAsUsual() throws Exception {
        new Shell(folder).succeed(runAllPresets("usual", SUBMIT));
    }

    @Test
    void oneCoreWithTwoLaneVectors() throws Exception {
        new Shell(folder)
                .succeed(runAllPresets(
                        "narrow", SUBMIT, "--master", "local[1]", "--driver-java-options", "-XX:MaxVectorSize=16"));
        assertSameAsUsual("narrow");
        for (String table : List.of("quickstart/ber.parquet", "goh/prediction/curves.parquet")) {
            assertThat(folder.resolve("narrow/" + table)).hasSameBinaryContentAs(folder.resolve("usual/" + table));
        }
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "OTHER_JAVA_HOME", matches = ".+")
    void anotherJdk() throws Exception {
        assertThat(new Shell(folder)
                        .with("JAVA_HOME", System.getenv("OTHER_JAVA_HOME"))
                        .succeed(runAllPresets("jdk", SUBMIT))
                        .err())
                .doesNotContain("WARN");
        assertSameAsUsual("jdk");
    }

    @Test
    @EnabledIfEnvironmentVariable(named = "OTHER_SPARK_JARS", matches = ".+")
    void plainSparkSubmitOfAnotherSpark() throws Exception {
        new Shell(folder)
                .succeed(runAllPresets(
                        "spark",
                        Shell.JAVA,
                        "--add-modules=jdk.incubator.vector",
                        "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
                        "-cp",
                        System.getenv("OTHER_SPARK_JARS") + "/*",
                        "org.apache.spark.deploy.SparkSubmit",
                        Shell.JAR));
        assertSameAsUsual("spark");
    }
}
