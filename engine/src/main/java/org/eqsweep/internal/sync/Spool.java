package org.eqsweep.internal.sync;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eqsweep.internal.dsp.Waveform;

/** Samples in a temporary file, which is gone once they are out of use, even after a kill. Threads may share them. */
public final class Spool implements Samples {
    private static final long serialVersionUID = 1;
    private static final int BLOCK = 1 << 13;
    private static final int SAMPLE_BYTES = 2 * Double.BYTES;

    /** A FileChannel would be closed for everyone when one task that reads it is interrupted. */
    private final transient RandomAccessFile file;

    private final transient ByteBuffer buffer =
            ByteBuffer.allocate(BLOCK * SAMPLE_BYTES).order(ByteOrder.nativeOrder());
    private long count;

    public Spool() {
        try {
            Path path = Files.createTempFile("eqsweep-", ".samples");
            file = new RandomAccessFile(path.toFile(), "rw");
            if (!path.toFile().delete()) {
                path.toFile().deleteOnExit(); // Windows keeps a file that is open.
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    public static Spool of(Samples source) {
        Spool spool = new Spool();
        for (long first = 0; first < source.count(); first += BLOCK) {
            spool.append(source.stretch(first, (int) Math.min(BLOCK, source.count() - first)));
        }
        return spool;
    }

    public synchronized void append(Waveform samples) {
        try {
            file.seek(count * SAMPLE_BYTES);
            for (int done = 0; done < samples.length(); done += BLOCK) {
                int part = Math.min(BLOCK, samples.length() - done);
                for (int i = 0; i < part; i++) {
                    buffer.putDouble(i * SAMPLE_BYTES, samples.re[done + i])
                            .putDouble(i * SAMPLE_BYTES + Double.BYTES, samples.im[done + i]);
                }
                file.write(buffer.array(), 0, part * SAMPLE_BYTES);
            }
            count += samples.length();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    @Override
    public synchronized long count() {
        return count;
    }

    @Override
    public synchronized void read(long first, int wanted, double[] re, double[] im, int offset) {
        try {
            file.seek(first * SAMPLE_BYTES);
            for (int done = 0; done < wanted; done += BLOCK) {
                int part = Math.min(BLOCK, wanted - done);
                file.readFully(buffer.array(), 0, part * SAMPLE_BYTES);
                for (int i = 0; i < part; i++) {
                    re[offset + done + i] = buffer.getDouble(i * SAMPLE_BYTES);
                    im[offset + done + i] = buffer.getDouble(i * SAMPLE_BYTES + Double.BYTES);
                }
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    /** Frees the disk now, and not when the garbage is next collected. */
    public synchronized void discard() {
        try {
            file.close();
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private static UncheckedIOException failure(IOException cause) {
        return new UncheckedIOException(new IOException(
                "cannot use a temporary file in " + System.getProperty("java.io.tmpdir") + ": " + cause.getMessage(),
                cause));
    }
}
