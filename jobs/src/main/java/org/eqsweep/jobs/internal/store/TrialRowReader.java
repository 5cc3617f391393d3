package org.eqsweep.jobs.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.ArrayList;
import java.util.List;
import org.eqsweep.internal.tally.TrialResult;
import org.eqsweep.jobs.internal.files.Location;
import org.jspecify.annotations.Nullable;

/** Reads back what {@link TrialRowWriter} wrote, a stored tally at a time. */
public final class TrialRowReader implements Closeable {
    private final Location folder;
    private String openName = "";
    private @Nullable SeekableByteChannel open;

    public TrialRowReader(Location folder) {
        this.folder = folder;
    }

    /** Fails if the file is missing, short or changed. */
    public List<TrialResult> read(TrialRows rows) throws IOException {
        byte[] bytes = Channels.newInputStream(channel(rows.file()).position(rows.offset()))
                .readNBytes(rows.length());
        if (bytes.length != rows.length() || Checksums.of(bytes, bytes.length) != rows.checksum()) {
            throw new IOException(folder.child(rows.file()) + " is damaged");
        }
        List<TrialResult> trials = new ArrayList<>();
        for (ByteBuffer row = ByteBuffer.wrap(bytes); row.hasRemaining(); ) {
            int flags = row.get(row.position() + TrialRowWriter.ROW_BYTES - 1);
            trials.add(new TrialResult(
                    row.getInt(),
                    row.getDouble(),
                    row.getLong(),
                    row.getLong(),
                    row.getDouble(),
                    (flags & TrialRowWriter.DIVERGED) != 0,
                    (row.get() & TrialRowWriter.ERASED) != 0));
        }
        return trials;
    }

    private SeekableByteChannel channel(String name) throws IOException {
        if (open == null || !openName.equals(name)) {
            close();
            open = folder.child(name).open();
            openName = name;
        }
        return open;
    }

    @Override
    public void close() throws IOException {
        if (open != null) {
            open.close();
            open = null;
        }
    }
}
