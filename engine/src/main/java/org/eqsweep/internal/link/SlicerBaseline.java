package org.eqsweep.internal.link;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.cell.Collector;
import org.eqsweep.internal.tally.Interval;

/** The BER with no equalizer, which is run for each link that a table asks about. One instance serves a whole table. */
final class SlicerBaseline {
    /** The slicer runs this many trials at first, which settles most cells, and then up to the second number. */
    private static final List<Integer> TRIALS = List.of(Cell.BATCH, 256);

    private static final int SYMBOLS = 2000;

    /** It bounds the time that a very large sweep spends on this. Links beyond it are not compared with the slicer. */
    private static final int MOST_RUNS = 2000;

    /** A cell is clearly behind the slicer if their intervals are this factor apart. */
    private static final double CLEARLY = 1.1;

    private final Map<List<?>, Interval> rates = new HashMap<>();

    /** The upper bound of the slicer's BER on the same link, if the cell is clearly above it. */
    Optional<Double> boundBelow(LinkCell cell, Interval errorRate) {
        if (cell.frame().firstScored() > 100L * SYMBOLS) {
            return Optional.empty();
        }
        for (int trials : TRIALS) {
            List<?> link = List.of(cell.draws(), cell.frame(), cell.snr(), trials);
            if (rates.size() >= MOST_RUNS && !rates.containsKey(link)) {
                break;
            }
            Interval slicer = rates.computeIfAbsent(link, absent -> run(cell.unequalized(SYMBOLS), trials));
            if (errorRate.low() > CLEARLY * slicer.high()) {
                return Optional.of(slicer.high());
            }
            if (errorRate.low() <= CLEARLY * slicer.low()) {
                break;
            }
        }
        return Optional.empty();
    }

    private static Interval run(LinkCell slicer, int wanted) {
        Collector collector = new Collector(slicer, 0, trial -> {});
        Cell.Runner runner = slicer.runner(List.of(collector));
        long affordable = Math.max(1, 2_000_000 / slicer.length());
        long trials =
                Math.min(affordable, Math.min(wanted, slicer.availableTrials().orElse(wanted)));
        // One at a time, on the scalar back end, which needs no warming up.
        for (int trial = 0; trial < trials; trial++) {
            runner.run(trial, 1);
        }
        return Interval.ofErrorRate(collector.tally().loss(), new ErrorScales(slicer).bits());
    }
}
