package org.eqsweep.jobs.internal.store;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eqsweep.jobs.internal.files.Location;

/**
 * Stores and reads back the finished tallies of every run in a folder, in numbered files. Only the driver writes here, and Spark hands it each
 * task's result once, so no retried or speculative task is counted twice.
 *
 * <p>A file is a magic number, tallies, and the CRC-32C of all that.
 */
public final class Journal {
    /** The bytes "EQS0", to which the format version is added. */
    private static final int MAGIC = 0x45515330;

    private static final Pattern NAME = Pattern.compile("(\\d{8})\\.tallies");

    /** With the time limit on a task, this bounds the work that a kill can lose. */
    private static final long FLUSH_NANOS = 3_000_000_000L;

    private static final int FLUSH_BYTES = 1 << 24;

    private final Location folder;
    private final ByteArrayOutputStream pending = new ByteArrayOutputStream();

    /** The first result is due at once, so that a full disk is found early and {@code show} has something to print. */
    private long lastFlush = System.nanoTime() - FLUSH_NANOS;

    private int lastNumber;

    Journal(Location folder) {
        this.folder = folder;
    }

    /** Hands over every stored tally, oldest first, and every file that is damaged. It comes before any {@link #add}. */
    public void replay(Consumer<StoredTally> tallies, Consumer<Location> damaged) throws IOException {
        for (String name : folder.list()) {
            Matcher numbered = NAME.matcher(name);
            if (numbered.matches()) {
                lastNumber = Integer.parseInt(numbered.group(1));
                read(folder.child(name), tallies, damaged);
            }
        }
    }

    private static void read(Location file, Consumer<StoredTally> tallies, Consumer<Location> damaged)
            throws IOException {
        byte[] bytes = file.bytes();
        int length = bytes.length - Integer.BYTES;
        ByteBuffer words = ByteBuffer.wrap(bytes);
        int version = length < Integer.BYTES ? 0 : words.getInt(0) - MAGIC;
        if (version < 1
                || version > ResultsFolder.FORMAT_VERSION
                || words.getInt(length) != Checksums.of(bytes, length)) {
            damaged.accept(file);
            return;
        }
        DataInputStream in =
                new DataInputStream(new ByteArrayInputStream(bytes, Integer.BYTES, length - Integer.BYTES));
        while (in.available() > 0) {
            tallies.accept(StoredTally.read(in, version));
        }
    }

    public synchronized void add(StoredTally stored) throws IOException {
        stored.write(new DataOutputStream(pending));
    }

    /** Stores what has been added, if that is due. */
    public synchronized void tick() throws IOException {
        if (pending.size() >= FLUSH_BYTES || System.nanoTime() - lastFlush >= FLUSH_NANOS) {
            flush();
        }
    }

    public synchronized void flush() throws IOException {
        if (pending.size() == 0) {
            return;
        }
        ByteBuffer bytes = ByteBuffer.allocate(pending.size() + 2 * Integer.BYTES)
                .putInt(MAGIC + ResultsFolder.FORMAT_VERSION)
                .put(pending.toByteArray());
        bytes.putInt(Checksums.of(bytes.array(), bytes.position()));
        folder.child(String.format(Locale.ROOT, "%08d.tallies", lastNumber + 1))
                .replace(out -> out.write(bytes.array()));
        lastNumber++;
        pending.reset();
        lastFlush = System.nanoTime();
    }
}
