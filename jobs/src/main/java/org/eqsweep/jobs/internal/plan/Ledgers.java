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
import org.eqsweep.jobs.internal.sweep.Row;
import org.eqsweep.jobs.internal.sweep.Sweep;

/** The state of a whole sweep: a ledger for each distinct cell, in the sweep's order. */
public final class Ledgers {
    private final Sweep sweep;
    private final Map<String, Ledger> byId = new LinkedHashMap<>();

    public Ledgers(Sweep sweep) {
        this.sweep = sweep;
        for (Row row : sweep.rows()) {
            byId.computeIfAbsent(row.id(), id -> new Ledger(sweep, row)).addRule(row.rule());
        }
    }

    /**
     * Takes in the stored work that fits the sweep, and names each damaged file once. Oldest first means that a run
     * repeats the choices of the one that it continues.
     *
     * @return the files of trial rows that any stored piece refers to
     */
    public Set<String> load(Journal journal, Location trialRows, Consumer<Location> damaged) throws IOException {
        Set<String> referenced = new HashSet<>();
        Set<String> damagedRows = new TreeSet<>();
        try (TrialRowReader reader = new TrialRowReader(trialRows)) {
            journal.replay(
                    piece -> {
                        TrialRows rows = piece.rows();
                        if (rows != null) {
                            referenced.add(rows.file());
                        }
                        Ledger ledger = byId.get(piece.cellId());
                        if (ledger == null || !ledger.fits(piece)) {
                            return;
                        }
                        if (rows == null || !sweep.keepTrials() || isReadable(reader, rows)) {
                            ledger.add(piece);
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

    public Collection<Ledger> all() {
        return byId.values();
    }

    Ledger of(String cellId) {
        return Objects.requireNonNull(byId.get(cellId), cellId);
    }

    public Ledger.Verdict verdict(Row row) {
        return of(row.id()).verdict(row.rule());
    }

    public boolean isFinished() {
        return all().stream().allMatch(Ledger::isFinished);
    }

    public long finishedTrials() {
        return all().stream().mapToLong(Ledger::finishedTrials).sum();
    }

    /** The trials that are known to be needed. Stop rules may add to them. */
    public long plannedTrials() {
        return all().stream().mapToLong(Ledger::target).sum();
    }
}
