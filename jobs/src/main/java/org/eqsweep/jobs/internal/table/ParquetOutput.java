package org.eqsweep.jobs.internal.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Collections;
import java.util.Comparator;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageEncodingStats;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/**
 * A stream for Parquet's writer that makes the same table the same file. The writer lists each column's encodings in the
 * order of a hash set, which changes from run to run, so the footer is held back and sorted. The stream is not closed.
 */
final class ParquetOutput implements OutputFile {
    /** The footer's length and the magic number. */
    private static final int TRAILER_BYTES = 8;

    private final OutputStream out;
    private final ByteArrayOutputStream end = new ByteArrayOutputStream();
    private OutputStream target;

    ParquetOutput(OutputStream out) {
        this.out = out;
        target = out;
    }

    /** Comes just before the writer is closed. */
    void holdBack() {
        target = end;
    }

    /** Comes after the writer is closed. */
    void finish() throws IOException {
        byte[] bytes = end.toByteArray();
        int trailer = bytes.length - TRAILER_BYTES;
        ByteBuffer words = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        int length = words.getInt(trailer);
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(bytes, trailer - length, length));
        for (RowGroup group : footer.getRow_groups()) {
            for (ColumnChunk column : group.getColumns()) {
                Collections.sort(column.getMeta_data().getEncodings());
                if (column.getMeta_data().isSetEncoding_stats()) {
                    column.getMeta_data()
                            .getEncoding_stats()
                            .sort(Comparator.comparing(PageEncodingStats::getEncoding));
                }
            }
        }
        ByteArrayOutputStream sorted = new ByteArrayOutputStream();
        Util.writeFileMetaData(footer, sorted);
        out.write(bytes, 0, trailer - length);
        sorted.writeTo(out);
        words.putInt(trailer, sorted.size());
        out.write(bytes, trailer, TRAILER_BYTES);
    }

    @Override
    public PositionOutputStream create(long blockSizeHint) {
        return new PositionOutputStream() {
            private long position;

            @Override
            public long getPos() {
                return position;
            }

            @Override
            public void write(int oneByte) throws IOException {
                target.write(oneByte);
                position++;
            }

            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                target.write(bytes, offset, length);
                position += length;
            }
        };
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSizeHint) {
        return create(blockSizeHint);
    }

    @Override
    public boolean supportsBlockSize() {
        return false;
    }

    @Override
    public long defaultBlockSize() {
        return 0;
    }
}
