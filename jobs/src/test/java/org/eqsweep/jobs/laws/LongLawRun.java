package org.eqsweep.jobs.laws;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eqsweep.jobs.internal.table.Table;
import org.eqsweep.jobs.testing.Runs;
import org.eqsweep.jobs.testing.SweepFile;

/**
 * Checks the laws on random crossings, on every core, and prints each breach as a sweep file. Each crossing also goes through the whole
 * job, whose table must hold the same row. The arguments are the number of crossings, the seed, and a folder for captures.
 */
public final class LongLawRun {
    private final Map<String, Integer> counts = new ConcurrentSkipListMap<>();
    private final AtomicInteger failures = new AtomicInteger();

    private LongLawRun() {}

    public static void main(String[] arguments) throws IOException {
        int count = Integer.parseInt(arguments[0]);
        long seed = Long.parseLong(arguments[1]);
        Crossings crossings = new Crossings(
                seed, new Captures(Files.createDirectories(Path.of(arguments[2]).toAbsolutePath())));
        LongLawRun run = new LongLawRun();
        IntStream.range(0, count).parallel().forEach(any -> run.check(run.next(crossings)));

        run.counts.forEach((name, times) -> System.out.printf("%6d %s%n", times, name));
        System.out.printf("%d crossings from the seed %d: %d failures%n", count, seed, run.failures.get());
        System.exit(run.failures.get() == 0 ? 0 : 1);
    }

    private synchronized SweepFile next(Crossings crossings) {
        return crossings.any();
    }

    private void check(SweepFile crossing) {

        try {
            Path scratch = Files.createTempDirectory("laws");
            try {
                check(crossing, new Lab(scratch));
            } finally {
                try (Stream<Path> files = Files.walk(scratch)) {
                    for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                        Files.delete(file);
                    }
                }
            }
        } catch (IOException | RuntimeException e) {
            fail("# Law 12: it did not run to the end: " + e + " at " + e.getStackTrace()[0] + "\n"
                    + Lab.toml(crossing));
        }
    }

    private void check(SweepFile crossing, Lab lab) throws IOException {
        for (Breach breach : Law.breachesOf(crossing, lab)) {
            Exceptions.of(breach)
                    .ifPresentOrElse(
                            known -> count("excepted: " + known + ", law " + breach.law().number),
                            () -> fail(breach.toString()));
        }
        Result result = lab.run(crossing).orElseThrow();
        Table.Line stored = Runs.run(lab.scratch().resolve("out"), Lab.toml(crossing))
                .table()
                .lines()
                .get(0);
        if (!Arrays.equals(stored.values(), result.line().values())) {
            fail("# Law 4: the whole job gives another row\n" + Lab.toml(crossing));
        }
        FigureLaws.remedied(result, lab)
                .ifPresent(remedied ->
                        count("remedy " + result.diagnosis().replaceFirst(".*?((Raise|Lower|Add) \\w+).*", "\"$1\"")
                                + (remedied.ber() < result.ber() ? " lowered the BER" : " did not")));
    }

    private void count(String name) {
        counts.merge(name, 1, Integer::sum);
    }

    private void fail(String sweep) {
        failures.incrementAndGet();
        System.out.println(sweep);
    }
}
