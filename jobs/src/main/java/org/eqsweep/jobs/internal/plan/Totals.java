package org.eqsweep.jobs.internal.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eqsweep.internal.tally.Tally;
import org.eqsweep.jobs.internal.store.CpuTime;
import org.eqsweep.jobs.internal.store.StoredTally;
import org.eqsweep.jobs.internal.store.TrialRows;

/** The summed tally, CPU time and trial rows of consecutive trials of one cell. */
public final class Totals {
    private final Tally tally;
    private final List<TrialRows> rows = new ArrayList<>(0);
    private CpuTime time = CpuTime.ZERO;

    Totals(int bins) {
        tally = new Tally(bins);
    }

    void add(StoredTally stored, boolean keepRows) {
        tally.add(stored.tally());
        time = time.plus(stored.time());
        if (keepRows) {
            rows.add(Objects.requireNonNull(stored.rows()));
        }
    }

    /** Adds the stretch that follows this one. */
    void append(Totals later) {
        tally.add(later.tally);
        time = time.plus(later.time);
        rows.addAll(later.rows);
    }

    public Tally tally() {
        return tally;
    }

    public CpuTime time() {
        return time;
    }

    /** In the order of the trials. */
    public List<TrialRows> rows() {
        return rows;
    }
}
