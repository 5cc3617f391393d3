package org.eqsweep.jobs.internal.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import org.eqsweep.internal.tally.StopRule;
import org.eqsweep.internal.text.Decimals;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.plan.Scheduler;
import org.eqsweep.jobs.internal.plan.SweepProgress;
import org.eqsweep.jobs.internal.run.Console;
import org.eqsweep.jobs.internal.sweep.Sweep;
import org.eqsweep.jobs.internal.sweep.SweepRow;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Checks sweeps, and says how large they are. */
@Command(
        name = "plan",
        description = "Checks sweeps, and prints their axes, cells, symbols and estimated cost.",
        mixinStandardHelpOptions = true)
final class PlanCommand implements Callable<Integer> {
    private static final double COLD_SLOWDOWN = 30;

    @Parameters(paramLabel = "SWEEP", arity = "1..*", description = SweepArguments.SWEEP_HELP)
    private List<String> named = new ArrayList<>();

    @Mixin
    private SweepArguments arguments = new SweepArguments();

    private final PrintWriter out;

    PlanCommand(Console console) {
        out = console.out();
    }

    @Override
    public Integer call() throws IOException {
        double warmedUp = 0;
        for (Sweep sweep : arguments.read(named)) {
            out.println(sweep.name());
            sweep.axes().forEach(axis -> out.println("  " + axis));
            sweep.findings().forEach(finding -> out.println("  " + finding));
            out.println("  cells: " + sweep.rows().size());
            long tuned =
                    sweep.rows().stream().filter(row -> row.tuning() != null).count();
            if (tuned > 0) {
                out.println("  tuned cells: " + tuned
                        + ". The figures below count their whole budgets, at the default sizes");
            }
            Sweep least = withTrials(sweep, StopRule::trials);
            Sweep most = withTrials(sweep, StopRule::maxTrials);
            print("trials", least, most, fixed -> String.valueOf(new SweepProgress(fixed).plannedTrials()));
            print("symbols", least, most, PlanCommand::symbols);
            double warmUp = Math.max(0, warmUpSeconds(sweep) - warmedUp);
            warmedUp += warmUp;
            print("estimated core-seconds", least, most, fixed -> coreSeconds(fixed, warmUp));
        }
        return 0;
    }

    private void print(String what, Sweep least, Sweep most, Function<Sweep, String> figure) {
        boolean fixed = least.rows().equals(most.rows());
        out.println("  " + what + ": " + figure.apply(least)
                + (fixed ? "" : " to " + figure.apply(most) + ", as the stop rule decides"));
    }

    /** The sweep with one row for each distinct cell, which runs as many trials as the most of its rows. */
    private static Sweep withTrials(Sweep sweep, ToIntFunction<StopRule> trials) {
        Map<String, SweepRow> rows = new LinkedHashMap<>();
        for (SweepRow row : sweep.rows()) {
            double times = 1
                    + (row.tuning() == null
                            ? 0
                            : row.tuning().budget() * row.rule().trials() / trials.applyAsInt(row.rule()));
            SweepRow fixed =
                    SweepRow.of(row.id(), row.cell(), (int) Math.min(2e9, times * trials.applyAsInt(row.rule())));
            rows.merge(row.id(), fixed, (a, b) -> a.rule().trials() >= b.rule().trials() ? a : b);
        }
        return sweep.talliesOf(List.copyOf(rows.values()));
    }

    private static String symbols(Sweep sweep) {
        return Decimals.text(sweep.rows().stream()
                .mapToDouble(row -> (double) row.rule().trials() * row.cell().length())
                .sum());
    }

    /** The time lost before the code is compiled, which the sweeps of one run pay once. Vector code starts far slower. */
    private static double warmUpSeconds(Sweep sweep) {
        return sweep.rows().stream().anyMatch(row -> row.cell().isVectorized()) ? 1.6 : 0.4;
    }

    private static String coreSeconds(Sweep sweep, double warmUp) {
        double warm = new Scheduler(new SweepProgress(sweep), Location.of("")).remainingNanos() / 1e9;
        return Decimals.text(Decimals.round(warm + Math.min(warmUp, COLD_SLOWDOWN * warm), 2));
    }
}
