package org.eqsweep.jobs.internal.plan;

import java.io.IOException;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.store.Journal;
import org.eqsweep.jobs.internal.store.TrialRowReader;
import org.eqsweep.jobs.internal.store.TrialRows;
import org.eqsweep.jobs.internal.sweep.Sweep;
import org.eqsweep.jobs.internal.sweep.SweepRow;

/** The state of a whole sweep: the progress of each distinct cell, in the sweep's order. */
public final class SweepProgress {
    private final Sweep sweep;
    private final Map<String, CellProgress> byId = new LinkedHashMap<>();

    public SweepProgress(Sweep sweep) {
        this.sweep = sweep;
        for (SweepRow row : sweep.rows()) {
            byId.computeIfAbsent(row.id(), id -> new CellProgress(sweep, row)).addRule(row.rule());
        }
    }

    /**
     * Takes in the stored work that fits the sweep, and names each damaged file once. Oldest first means that a run
     * repeats the choices of the one that it continues.
     *
     * @return the files of trial rows that any stored tally refers to
     */
    public Set<String> load(Journal journal, Location trialRows, Consumer<Location> damaged) throws IOException {
        Set<String> referenced = new HashSet<>();
        Set<String> damagedRows = new TreeSet<>();
        try (TrialRowReader reader = new TrialRowReader(trialRows)) {
            journal.replay(
                    stored -> {
                        TrialRows rows = stored.rows();
                        if (rows != null) {
                            referenced.add(rows.file());
                        }
                        CellProgress progress = byId.get(stored.cellId());
                        if (progress == null || !progress.fits(stored)) {
                            return;
                        }
                        if (rows == null || !sweep.keepTrials() || isReadable(reader, rows)) {
                            progress.add(stored);
                        } else {
                            damagedRows.add(rows.file());
                        }
                    },
                    damaged);
        }
        if (!isFinished()) { // Otherwise they have been computed again already.
            damagedRows.stream().map(trialRows::child).forEach(damaged);
        }
        return referenced;
    }

    private static boolean isReadable(TrialRowReader reader, TrialRows rows) {
        try {
            return !reader.read(rows).isEmpty();
        } catch (IOException e) {
            return false;
        }
    }

    public Sweep sweep() {
        return sweep;
    }

    public Collection<CellProgress> all() {
        return byId.values();
    }

    CellProgress of(String cellId) {
        return Objects.requireNonNull(byId.get(cellId), cellId);
    }

    public CellProgress.Verdict verdict(SweepRow row) {
        return of(row.id()).verdict(row.rule());
    }

    public boolean isFinished() {
        return all().stream().allMatch(CellProgress::isFinished);
    }

    public long finishedTrials() {
        return all().stream().mapToLong(CellProgress::finishedTrials).sum();
    }

    /** The trials that are known to be needed. Stop rules may add to them. */
    public long plannedTrials() {
        return all().stream().mapToLong(CellProgress::target).sum();
    }
}
