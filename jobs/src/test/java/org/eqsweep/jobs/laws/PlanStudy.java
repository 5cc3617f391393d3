package org.eqsweep.jobs.laws;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.cell.Collector;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.jobs.testing.SweepFile;

/**
 * Law 12: times random crossings at the usual length of a trial, on one thread, and holds each to the estimate that {@code plan} sums.
 * The arguments are the number of crossings, the seed, and a folder for captures.
 */
public final class PlanStudy {
    private static final double FACTOR = 2;
    private static final double SECONDS = 0.06;

    private record Timed(SweepFile file, LinkCell cell, double ratio) {}

    private PlanStudy() {}

    public static void main(String[] arguments) throws IOException {
        Crossings crossings = new Crossings(
                Long.parseLong(arguments[1]),
                new Captures(Files.createDirectories(Path.of(arguments[2]).toAbsolutePath())));
        List<SweepFile> files = Stream.generate(crossings::any)
                .map(file -> file.setIn("equalizer", "tune", null)
                        .set("test_symbols", file.tables().containsKey("code") ? null : 1000))
                .limit(Integer.parseInt(arguments[0]))
                .toList();
        files.forEach(PlanStudy::time); // To warm up.
        List<Timed> timed = files.stream()
                .map(PlanStudy::time)
                .sorted(Comparator.comparingDouble(Timed::ratio))
                .toList();

        List<Timed> outside = timed.stream()
                .filter(each -> each.ratio > FACTOR || each.ratio < 1 / FACTOR)
                .toList();
        outside.forEach(
                each -> System.out.printf("# Law 12: it takes %.2f times its estimate%n%s%n", each.ratio, each.file));
        System.out.printf("%-14s %7s %7s %7s%n", "Time/estimate", "least", "median", "most");
        timed.stream()
                .collect(Collectors.groupingBy(each -> each.cell.equalizer().type(), TreeMap::new, Collectors.toList()))
                .forEach((type, each) -> System.out.printf(
                        "%-14s %7.2f %7.2f %7.2f%n",
                        type, each.get(0).ratio, each.get(each.size() / 2).ratio, each.get(each.size() - 1).ratio));
        System.out.printf(
                "%d of %d crossings are within a factor of two%n", timed.size() - outside.size(), timed.size());
    }

    private static Timed time(SweepFile file) {
        LinkCell cell = Lab.cell(file).orElseThrow();
        Cell.Runner runner = cell.runner(List.of(new Collector(cell, 0, trial -> {})));
        ThreadMXBean threads = ManagementFactory.getThreadMXBean();
        long start = threads.getCurrentThreadCpuTime();
        int trials = 0;
        for (; threads.getCurrentThreadCpuTime() - start < 1e9 * SECONDS; trials += Cell.BATCH) {
            runner.run(cell.availableTrials().isPresent() ? 0 : trials, Cell.BATCH);
        }
        double nanos = (double) (threads.getCurrentThreadCpuTime() - start) / trials;
        return new Timed(file, cell, nanos / (cell.nanosPerTrial() + cell.drawNanosPerTrial()));
    }
}
