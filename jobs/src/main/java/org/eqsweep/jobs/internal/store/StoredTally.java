package org.eqsweep.jobs.internal.store;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.Serializable;
import org.eqsweep.internal.tally.Tally;
import org.jspecify.annotations.Nullable;

/**
 * Finished work: the trials of one cell from {@code from} up to {@code to}.
 *
 * @param curveBin that of the tally's learning curve; 0 if it has none
 * @param rows where the trials' own rows are, if they were kept
 */
public record StoredTally(
        String cellId,
        int from,
        int to,
        long curveBin,
        Tally tally,
        CpuTime time,
        @Nullable TrialRows rows) implements Serializable {

    void write(DataOutput out) throws IOException {
        out.writeUTF(cellId);
        out.writeInt(from);
        out.writeInt(to);
        out.writeLong(curveBin);
        tally.write(out);
        out.writeLong(time.ownNanos());
        out.writeLong(time.drawNanos());
        out.writeBoolean(rows != null);
        if (rows != null) {
            out.writeUTF(rows.file());
            out.writeLong(rows.offset());
            out.writeInt(rows.length());
            out.writeInt(rows.checksum());
        }
    }

    static StoredTally read(DataInput in, int formatVersion) throws IOException {
        return new StoredTally(
                in.readUTF(),
                in.readInt(),
                in.readInt(),
                in.readLong(),
                Tally.read(in, formatVersion),
                new CpuTime(in.readLong(), in.readLong()),
                in.readBoolean() ? new TrialRows(in.readUTF(), in.readLong(), in.readInt(), in.readInt()) : null);
    }
}
