package org.eqsweep.jobs.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.UUID;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.jobs.internal.files.Location;

/**
 * Writes the rows of one task's trials, on the executor. Each attempt at a task has a file of its own, and only the
 * attempt whose tallies reach the driver is ever read.
 */
public final class TrialRowWriter implements Closeable {
    static final int ROW_BYTES = 37;
    static final int DIVERGED = 1;
    static final int ERASED = 2;

    private final String name = UUID.randomUUID() + ".rows";
    private final OutputStream out;
    private long offset;

    public TrialRowWriter(Location folder) throws IOException {
        out = folder.child(name).create();
    }

    public TrialRows write(List<TrialResult> trials) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate(trials.size() * ROW_BYTES);
        for (TrialResult trial : trials) {
            bytes.putInt(trial.trial())
                    .putDouble(trial.loss())
                    .putLong(trial.bitErrors())
                    .putLong(trial.symbolErrors())
                    .putDouble(trial.meanSquaredError())
                    .put((byte) ((trial.diverged() ? DIVERGED : 0) | (trial.erased() ? ERASED : 0)));
        }
        out.write(bytes.array());
        TrialRows rows = new TrialRows(name, offset, bytes.capacity(), Checksums.of(bytes.array(), bytes.capacity()));
        offset += bytes.capacity();
        return rows;
    }

    @Override
    public void close() throws IOException {
        out.close();
    }
}
