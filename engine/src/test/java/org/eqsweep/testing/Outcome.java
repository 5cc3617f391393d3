package org.eqsweep.testing;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.internal.tally.Measure;
import org.eqsweep.internal.tally.Tally;
import org.eqsweep.internal.tally.TrialResult;

/** What an {@link Experiment} gave. */
public record Outcome(Cell cell, Tally tally, List<TrialResult> trials) {
    public Estimate ber() {
        double bits = (double) ((LinkCell) cell).bitsPerTrial();
        return mean(trial -> trial.bitErrors() / bits);
    }

    public Estimate ser() {
        double symbols = (double) ((LinkCell) cell).frame().test();
        return mean(trial -> trial.symbolErrors() / symbols);
    }

    /** A measure over a number, such as the coded errors over the information bits of a trial. */
    public Estimate measure(Measure measure, double outOf) {
        return mean(trial -> trial.measures().get(measure) / outOf);
    }

    public double mseDb() {
        return 10 * Math.log10(tally.meanSquaredError());
    }

    /** Over the trials that were not erased. */
    public Estimate mean(ToDoubleFunction<TrialResult> figure) {
        return Estimate.of(trials.stream()
                .filter(trial -> !trial.erased())
                .mapToDouble(figure)
                .toArray());
    }
}
