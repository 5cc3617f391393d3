package org.eqsweep.jobs.internal.plan;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eqsweep.internal.tally.Tally;
import org.eqsweep.jobs.internal.store.CpuTime;
import org.eqsweep.jobs.internal.store.ResultsFolder;
import org.eqsweep.jobs.internal.store.StoredTally;
import org.eqsweep.jobs.internal.store.TrialRows;

/** The summed tally, CPU time and trial rows of consecutive trials of one cell. */
public final class Totals {
    private final Tally tally;
    private final List<TrialRows> rows = new ArrayList<>(0);
    private CpuTime time = CpuTime.ZERO;

    Totals(int bins) {
        this(new Tally(bins));
    }

    private Totals(Tally tally) {
        this.tally = tally;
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

    /** In a tenth of the memory, for a cell that is finished. Its rows are left out. */
    byte[] packed() {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream(256);
        try (DataOutputStream out = new DataOutputStream(bytes)) {
            out.writeLong(time.ownNanos());
            out.writeLong(time.drawNanos());
            tally.write(out);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    static Totals unpacked(byte[] packed) {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(packed))) {
            CpuTime time = new CpuTime(in.readLong(), in.readLong());
            Totals totals = new Totals(Tally.read(in, ResultsFolder.FORMAT_VERSION));
            totals.time = time;
            return totals;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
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
