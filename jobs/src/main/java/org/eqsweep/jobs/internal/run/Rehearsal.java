package org.eqsweep.jobs.internal.run;

import java.util.List;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.cell.Collector;
import org.eqsweep.jobs.internal.sweep.Sweep;
import org.eqsweep.jobs.internal.table.ParquetTables;

/**
 * Spark starts on one core. Meanwhile another loads and compiles what a short run needs next, and throws the results
 * away: Parquet's writer, and a kernel, which is very slow until it is compiled.
 */
public final class Rehearsal {
    /** A longer batch would hold up the real work, and would hardly notice the warm-up. */
    private static final double LONGEST_BATCH_NANOS = 5e6;

    private Rehearsal() {}

    public static void start(Sweep sweep) {
        Thread thread = new Thread(() -> rehearse(sweep.rows().get(0).cell()), "eqsweep-rehearsal");
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, cause) -> {}); // The real run meets the same fault, and reports it.
        thread.start();
    }

    private static void rehearse(Cell cell) {
        if (cell.isVectorized()
                && Cell.BATCH * (cell.nanosPerTrial() + cell.drawNanosPerTrial()) < LONGEST_BATCH_NANOS) {
            cell.runner(List.of(new Collector(cell, 0, trial -> {}))).run(0, Cell.BATCH);
        }
        ParquetTables.rehearse();
    }
}
