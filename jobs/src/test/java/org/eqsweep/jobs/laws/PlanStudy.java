package org.eqsweep.jobs.laws;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.Shell;
import org.eqsweep.jobs.testing.SweepFile;

/**
 * Law 12: has submit.sh plan and then run random crossings, each with the trials of about 15 seconds, and holds the CPU time in
 * timing.parquet to the estimate. The arguments are the number of crossings, the seed, a folder to work in, and the path of submit.sh.
 */
public final class PlanStudy {
    private static final double FACTOR = 2;
    private static final double SECONDS = 15;

    private PlanStudy() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        Path folder = Files.createDirectories(Path.of(arguments[2]).toAbsolutePath());
        Crossings crossings = new Crossings(Long.parseLong(arguments[1]), new Captures(folder));
        List<SweepFile> files = Stream.generate(crossings::any)
                .filter(file -> file.get("channel", "samples") == null) // A recording has too few trials.
                .map(file -> file.setIn("equalizer", "tune", null))
                .limit(Integer.parseInt(arguments[0]))
                .toList();
        Shell shell = new Shell(folder);
        Path sweep = folder.resolve("plan.toml");
        int failures = 0;
        for (SweepFile file : files) {
            Files.writeString(sweep, file.set("trials", 10_000_000).toString());
            SweepFile sized = file.set("trials", Math.round(1e7 * SECONDS / estimate(shell, arguments[3], sweep)));
            Files.writeString(sweep, sized.toString());
            double estimate = estimate(shell, arguments[3], sweep);
            Path out = Files.createTempDirectory(folder, "out");
            shell.succeed(arguments[3], "--master", "local[1]", "run", sweep, "--out", out);
            double seconds =
                    Runs.read(out.resolve("timing.parquet")).lines().get(0).number("cpu_seconds");
            System.out.printf(
                    "%-14s on %-10s %6.1f s, estimated at %5.1f%n",
                    file.get("equalizer", "type"), file.get("channel", "type"), seconds, estimate);
            if (seconds > FACTOR * estimate || estimate > FACTOR * seconds) {
                failures++;
                System.out.println("# Law 12: the estimate is out by more than a factor of two\n" + sized);
            }
        }
        System.exit(failures == 0 ? 0 : 1);
    }

    private static double estimate(Shell shell, String submit, Path sweep) throws IOException, InterruptedException {
        return Double.parseDouble(
                shell.succeed(submit, "plan", sweep).out().replaceAll("(?s).*core-seconds: (\\S+).*", "$1"));
    }
}
