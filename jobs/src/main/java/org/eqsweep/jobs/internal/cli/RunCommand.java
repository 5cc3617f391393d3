package org.eqsweep.jobs.internal.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.eqsweep.jobs.internal.files.BadInput;
import org.eqsweep.jobs.internal.results.ResultTables;
import org.eqsweep.jobs.internal.results.Summary;
import org.eqsweep.jobs.internal.results.TextTable;
import org.eqsweep.jobs.internal.run.Console;
import org.eqsweep.jobs.internal.spark.SparkLog;
import org.eqsweep.jobs.internal.spark.SparkWorkers;
import org.eqsweep.jobs.internal.store.ResultsFolder;
import org.eqsweep.jobs.internal.table.Table;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs sweeps in one Spark application. */
@Command(
        name = "run",
        description = "Runs sweeps, or carries on with them, and writes their tables.",
        mixinStandardHelpOptions = true)
final class RunCommand implements Callable<Integer> {
    private static final int PRINTED_ROWS = 300;

    @Parameters(paramLabel = "SWEEP", description = SweepArguments.SWEEP_HELP)
    private List<String> named = new ArrayList<>();

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A folder or Hadoop URI. Several sweeps go to DIR/<name>. Default: results/<name>.")
    private @Nullable String out;

    @Mixin
    private SweepArguments arguments = new SweepArguments();

    /** From submit.sh in cluster deploy mode: the words of the spark-submit command. */
    @Option(names = "--via", hidden = true)
    private List<String> via = new ArrayList<>();

    /** To the driver in cluster deploy mode. */
    @Option(names = "--packed", hidden = true)
    private List<String> packed = new ArrayList<>();

    private final Console console;

    RunCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<SweepDestination> destinations = new ArrayList<>(SweepDestination.of(arguments.read(named), out));
        for (String word : packed) {
            destinations.add(SweepDestination.unpack(word));
        }
        if (destinations.isEmpty()) {
            throw new BadInput("run needs a sweep file or a preset, as in: run quickstart");
        }
        for (SweepDestination destination : destinations) {
            destination.folder().checkWritable();
        }
        if (via.isEmpty()) {
            runHere(destinations);
        } else {
            new ClusterSubmission(via, console).run(destinations);
            for (SweepDestination destination : destinations) {
                print(destination, ResultTables.readMain(destination.folder()));
            }
        }
        return 0;
    }

    private void runHere(List<SweepDestination> destinations) throws IOException {
        requireVectorApi(destinations);
        SweepDestination first = destinations.get(0);
        try (LockedFolders held = new LockedFolders(destinations, console);
                SparkWorkers workers = new SparkWorkers(first.sweep().name(), () -> startLog(first.folder()))) {
            held.begin();
            for (int i = 0; i < destinations.size(); i++) {
                print(destinations.get(i), held.complete(i, workers));
            }
        }
    }

    private void startLog(ResultsFolder folder) {
        if (!SparkWorkers.isClusterDriver()) {
            SparkLog.sendTo(SparkLog.fileFor(folder.root(), console::note));
        }
    }

    /** The plain implementations differ in their last bits, so they never stand in unasked. */
    private static void requireVectorApi(List<SweepDestination> destinations) {
        boolean needed = destinations.stream()
                .flatMap(each -> each.sweep().rows().stream())
                .anyMatch(row -> row.cell().needsVectorApi());
        if (needed && ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
            throw new BadInput(
                    "the vector kernels need the Vector API. Give spark-submit --driver-java-options --add-modules=jdk.incubator.vector, or set kernel = \"plain\".");
        }
    }

    private void print(SweepDestination destination, Table table) {
        Summary summary = new Summary(table);
        TextTable.print(summary, PRINTED_ROWS, console.out());
        summary.warnings().forEach(console::warn);
        console.note(destination.sweep().name() + ": the tables and report.html are in "
                + destination.folder().root());
    }
}
