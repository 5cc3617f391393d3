package org.eqsweep.jobs.internal.sweep;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.tally.StopRule;
import org.eqsweep.internal.tuning.SearchSpace;
import org.jspecify.annotations.Nullable;

/**
 * A row of the result table. Rows with one id, such as two labels for one cell, share their work.
 *
 * @param tuning null unless the row is tuned. Until that is done, its cell has the default settings
 */
public record SweepRow(
        String id,
        Cell cell,
        @Nullable String sourceLabel,
        @Nullable String methodLabel,
        StopRule rule,
        @Nullable Tuning tuning) {
    /**
     * How a row is tuned.
     *
     * @param budget a multiple of the row's own trials
     * @param atEdge the chosen values that are the last that could be tried
     */
    public record Tuning(SearchSpace space, double budget, Map<String, Object> atEdge) {}

    /** So many trials of a cell. */
    public static SweepRow of(String id, Cell cell, int trials) {
        return new SweepRow(id, cell, null, null, StopRule.fixed(trials), null);
    }

    public SweepRow tunedTo(SearchSpace.Candidate chosen) {
        Tuning how = Objects.requireNonNull(tuning);
        return new SweepRow(
                chosen.cell().id(),
                chosen.cell(),
                sourceLabel,
                methodLabel,
                rule,
                new Tuning(how.space(), how.budget(), chosen.atEdge()));
    }

    public List<String> tunedKeys() {
        return tuning == null ? List.of() : tuning.space().keys();
    }
}
