package org.eqsweep.jobs.internal.store;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.eqsweep.jobs.internal.files.Location;

/** Keeps a second run out of a folder. A dead run's lock never blocks. */
public interface FolderLock extends Closeable {
    /** How the names of its files start. They lie beside the tables, so that deleting the stored work does not free the folder. */
    String NAME = ".eqsweep-lock";

    /** Fails if the lock is no longer this run's. */
    void check() throws IOException;

    /** An operating-system lock on a local path, and elsewhere a lease. Nothing if a live run holds it. */
    static Optional<FolderLock> acquire(Location folder, Consumer<String> notices) throws IOException {
        Optional<Path> local = folder.localPath();
        if (local.isEmpty()) {
            return Lease.acquire(
                    folder,
                    Lease.TERM,
                    System.getProperty("spark.yarn.app.id", UUID.randomUUID().toString()),
                    notices);
        }
        Path file = Files.createDirectories(local.get()).resolve(NAME);
        FileChannel channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (channel.tryLock() != null) {
                return Optional.of(held(file, channel));
            }
        } catch (OverlappingFileLockException heldInThisProcess) {
            return Optional.empty(); // Closing the channel would release that lock too.
        }
        channel.close();
        return Optional.empty();
    }

    private static FolderLock held(Path file, FileChannel channel) throws IOException {
        Object identity = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
        return new FolderLock() {
            @Override
            public void check() throws IOException {
                if (!Files.exists(file)
                        || !Objects.equals(
                                identity,
                                Files.readAttributes(file, BasicFileAttributes.class)
                                        .fileKey())) {
                    throw new IOException(
                            file.getParent() + " has been moved or emptied during the run, so it is no longer locked");
                }
            }

            @Override
            public void close() throws IOException {
                channel.close();
            }
        };
    }
}
