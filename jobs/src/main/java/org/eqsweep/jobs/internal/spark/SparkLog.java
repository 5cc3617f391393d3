package org.eqsweep.jobs.internal.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.apache.logging.log4j.Level;
import org.apache.logging.log4j.core.config.Configurator;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilder;
import org.apache.logging.log4j.core.config.builder.api.ConfigurationBuilderFactory;
import org.apache.logging.log4j.core.config.builder.impl.BuiltConfiguration;
import org.eqsweep.jobs.internal.files.Location;

/** Keeps Spark's own log off the console. */
public final class SparkLog {
    /** These write several lines for each task, and a long sweep has millions of tasks. */
    private static final List<String> CHATTY = List.of(
            "org.apache.spark.SparkContext",
            "org.apache.spark.executor",
            "org.apache.spark.scheduler.DAGScheduler",
            "org.apache.spark.scheduler.TaskSchedulerImpl",
            "org.apache.spark.scheduler.TaskSetManager",
            "org.apache.spark.storage",
            "org.apache.parquet",
            "org.apache.hadoop");

    private SparkLog() {}

    /** In the results folder if that is local, and otherwise in a temporary file that is announced. */
    public static Path fileFor(Location folder, Consumer<String> notices) {
        return folder.child("spark.log").localPath().orElseGet(() -> {
            try {
                Path file = Files.createTempFile("eqsweep-spark-", ".log");
                notices.accept("Spark's log is " + file);
                return file;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        });
    }

    public static void sendTo(Path file) {
        ConfigurationBuilder<BuiltConfiguration> log = ConfigurationBuilderFactory.newConfigurationBuilder();
        log.setStatusLevel(Level.OFF).setShutdownHook("disable");
        log.add(log.newAppender("file", "File")
                .addAttribute("fileName", file.toString())
                .addAttribute("append", false)
                .add(log.newLayout("PatternLayout").addAttribute("pattern", "%d{ISO8601} %p %c{1}: %m%n%ex")));
        log.add(log.newRootLogger(Level.INFO).add(log.newAppenderRef("file")));
        CHATTY.forEach(name -> log.add(log.newLogger(name, Level.WARN)));
        Configurator.reconfigure(log.build());
    }
}
