package org.eqsweep.jobs.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.eqsweep.jobs.internal.files.Location;

/** Keeps a second run out of a folder. A dead run's lock never blocks. */
public interface FolderLock extends Closeable {
    /** Fails if the lock has passed to another run. */
    default void check() throws IOException {}

    /** An operating-system lock on a local path, and elsewhere a lease. Nothing if a live run holds it. */
    static Optional<FolderLock> acquire(Location file, Consumer<String> notices) throws IOException {
        Optional<Path> local = file.localPath();
        if (local.isEmpty()) {
            return Lease.acquire(file, Lease.TERM, notices);
        }
        Path folder = Objects.requireNonNull(local.get().getParent());
        Files.createDirectories(folder);
        FileChannel channel = FileChannel.open(local.get(), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return Optional.of(channel::close);
            }
        } catch (OverlappingFileLockException heldInThisProcess) {
            return Optional.empty(); // Closing the channel would release that lock too.
        }
        channel.close();
        return Optional.empty();
    }
}
