package org.eqsweep.jobs.internal.store;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eqsweep.jobs.internal.files.Location;

/**
 * A lock for file systems that have none: a file that its holder keeps rewriting. A newcomer watches it for one term, and
 * takes it over if it does not change. No clocks are compared, and no operation needs to be atomic.
 */
final class Lease implements FolderLock {
    static final Duration TERM = Duration.ofSeconds(20);

    private static final int RENEWALS_PER_TERM = 5;
    private static final int LOOKS_PER_TERM = 40;

    private final Location file;
    private final String holder = UUID.randomUUID().toString();
    private final ScheduledExecutorService renewer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "eqsweep-lease");
        thread.setDaemon(true);
        return thread;
    });
    private long renewals;
    private volatile boolean lost;

    private Lease(Location file) {
        this.file = file;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // renew() handles its own failures.
    static Optional<FolderLock> acquire(Location file, Duration term, Consumer<String> notices) throws IOException {
        Duration look = term.dividedBy(LOOKS_PER_TERM);
        String seen = read(file);
        if (!seen.isEmpty()) {
            notices.accept("Another run holds " + file + ". Waiting up to " + term.toSeconds()
                    + " s to see whether it is alive.");
        }
        for (int looks = 0; !seen.isEmpty() && looks < LOOKS_PER_TERM; looks++) {
            pause(look);
            String now = read(file);
            if (!now.isEmpty() && !now.equals(seen)) {
                return Optional.empty();
            }
        }
        Lease lease = new Lease(file);
        lease.write();
        pause(look); // Of two that start together, the later writer wins.
        if (!read(file).startsWith(lease.holder)) {
            return Optional.empty();
        }
        long period = term.toMillis() / RENEWALS_PER_TERM;
        lease.renewer.scheduleWithFixedDelay(lease::renew, period, period, TimeUnit.MILLISECONDS);
        return Optional.of(lease);
    }

    private synchronized void renew() {
        try {
            String now = read(file);
            lost |= !now.isEmpty() && !now.startsWith(holder);
            if (!lost && !renewer.isShutdown()) {
                write();
            }
        } catch (IOException passing) {
            // The next renewal tries again. If another run takes over meanwhile, it finds that out.
        }
    }

    private void write() throws IOException {
        file.replace(holder + " " + renewals++ + "\n");
    }

    @Override
    public void check() throws IOException {
        if (lost) {
            throw new IOException("another run has taken over " + file.parent().parent());
        }
    }

    @Override
    public synchronized void close() throws IOException {
        renewer.shutdown();
        if (read(file).startsWith(holder)) {
            file.delete();
        }
    }

    private static String read(Location file) throws IOException {
        try {
            return new String(file.bytes(), StandardCharsets.UTF_8);
        } catch (FileNotFoundException | NoSuchFileException | EOFException absentOrBeingReplaced) {
            return "";
        }
    }

    private static void pause(Duration time) throws IOException {
        try {
            Thread.sleep(time.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted while waiting for a lease", e);
        }
    }
}
