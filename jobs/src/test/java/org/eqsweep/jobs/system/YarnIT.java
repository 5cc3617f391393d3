package org.eqsweep.jobs.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.eqsweep.jobs.testing.Runs.assertSameTables;
import static org.eqsweep.jobs.testing.Shell.SUBMIT;

import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.hadoop.yarn.conf.YarnConfiguration;
import org.apache.hadoop.yarn.server.MiniYARNCluster;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.Shell;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A real YARN resource manager and node manager, on loopback. */
class YarnIT {
    private static final String LOOPBACK = "127.0.0.1";

    @TempDir
    static Path folder;

    private static MiniYARNCluster yarn;
    private static Shell shell;

    @BeforeAll
    static void runLocallyAndStartTheCluster() throws Exception {
        // Even compressed, these labels are longer than Linux lets one argument be.
        String labels = IntStream.range(0, 3)
                .mapToObj(i -> "[[equalizer]]\ntype = 'slicer'\nlabel = '"
                        + new Random(i)
                                .ints(90_000, 'a', 'z')
                                .mapToObj(Character::toString)
                                .collect(Collectors.joining())
                        + "'\n")
                .collect(Collectors.joining());
        Files.writeString(folder.resolve("sweep.toml"), Runs.SMALL + labels);
        shell = new Shell(folder);
        shell.succeed(SUBMIT, "run", "sweep.toml", "--out", "local");

        YarnConfiguration settings = new YarnConfiguration();
        for (String key : List.of(
                "yarn.resourcemanager.hostname",
                "yarn.resourcemanager.bind-host",
                "yarn.nodemanager.hostname",
                "yarn.nodemanager.bind-host",
                "yarn.timeline-service.hostname")) {
            settings.set(key, LOOPBACK);
        }
        settings.set("yarn.nodemanager.disk-health-checker.max-disk-utilization-per-disk-percentage", "100");
        settings.set("yarn.scheduler.capacity.root.queues", "default");
        settings.set("yarn.scheduler.capacity.root.default.capacity", "100");
        settings.set("yarn.scheduler.capacity.maximum-am-resource-percent", "1");
        settings.set("yarn.resourcemanager.nodemanagers.heartbeat-interval-ms", "200");
        yarn = new MiniYARNCluster("eqsweep", 1, 1, 1);
        yarn.init(settings);
        yarn.start();
        assertThat(yarn.waitForNodeManagersToConnect(60_000)).isTrue();
        assertThat(yarn.getResourceManager()
                        .getClientRMService()
                        .getBindAddress()
                        .getAddress()
                        .isLoopbackAddress())
                .isTrue();
        Path conf = Files.createDirectory(folder.resolve("conf"));
        try (OutputStream out = Files.newOutputStream(conf.resolve("yarn-site.xml"))) {
            yarn.getConfig().writeXml(out);
        }
        Map<String, String> defaults = new TreeMap<>(Map.of(
                "spark.master", "yarn",
                "spark.yarn.jars", "local:" + Shell.JAR.resolveSibling("spark") + "/jars/*",
                "spark.yarn.stagingDir", folder.resolve("staging").toUri().toString(),
                "spark.yarn.maxAppAttempts", "1",
                "spark.ui.enabled", "false",
                "spark.driver.memory", "1g",
                "spark.executor.instances", "1"));
        for (String environment : List.of("spark.yarn.appMasterEnv.", "spark.executorEnv.")) {
            defaults.putAll(Map.of(
                    environment + "JAVA_HOME",
                    System.getProperty("java.home"),
                    environment + "SPARK_LOCAL_IP",
                    LOOPBACK,
                    environment + "SPARK_LOCAL_HOSTNAME",
                    LOOPBACK));
        }
        Files.write(
                conf.resolve("spark-defaults.conf"),
                defaults.entrySet().stream().map(Object::toString).toList());
        shell.with("HADOOP_CONF_DIR", conf).with("SPARK_CONF_DIR", conf);
    }

    @AfterAll
    static void stopTheCluster() {
        if (yarn != null) {
            yarn.stop();
        }
    }

    @Test
    void clientModeGetsItsExecutorsByDynamicAllocation() throws Exception {
        shell.succeed(
                SUBMIT,
                "--conf",
                "spark.dynamicAllocation.enabled=true",
                "--conf",
                "spark.executor.instances=0",
                "--conf",
                "spark.dynamicAllocation.maxExecutors=1",
                "run",
                "sweep.toml",
                "--out",
                "client");

        assertSameTables(folder.resolve("client"), folder.resolve("local"));
        assertThat(folder.resolve("client/run.json")).content().contains("\"master\": \"yarn\"");
    }

    @Test
    void clusterModeSucceedsAlsoWhenNothingIsLeftToDo() throws Exception {
        for (int run = 0; run < 2; run++) {
            assertThat(shell.succeed(
                                    SUBMIT,
                                    "--deploy-mode",
                                    "cluster",
                                    "run",
                                    "sweep.toml",
                                    "--out",
                                    folder.resolve("cluster").toUri())
                            .out())
                    .contains("ber_mean");

            assertSameTables(folder.resolve("cluster"), folder.resolve("local"));
            assertThat(folder.resolve("cluster/spark.log")).content().contains("final status: SUCCEEDED");
        }
    }
}
