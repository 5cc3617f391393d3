package org.eqsweep.jobs.internal.sweep;

import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.tally.StopRule;
import org.jspecify.annotations.Nullable;

/** A row of the result table. Rows with one id, such as two labels for one cell, share their work. */
public record SweepRow(
        String id,
        Cell cell,
        @Nullable String sourceLabel,
        @Nullable String methodLabel,
        StopRule rule) {}
