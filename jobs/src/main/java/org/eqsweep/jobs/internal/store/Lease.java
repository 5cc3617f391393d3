package org.eqsweep.jobs.internal.store;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.eqsweep.jobs.internal.files.Location;

/**
 * A lock for file systems that have none. Its holder keeps a file whose name counts up, and makes the next before it deletes the last. A
 * newcomer watches the names for one term, and takes over if they do not change. No clocks are compared, and nothing is renamed or needs
 * to be atomic. A listing must show the files that have been made before it.
 */
final class Lease implements FolderLock {
    static final Duration TERM = Duration.ofSeconds(20);

    private static final int RENEWALS_PER_TERM = 5;
    private static final int LOOKS_PER_TERM = 40;
    private static final int ATTEMPTS = 4;

    private final Location folder;
    private final String application;
    private final String holder;
    private final ScheduledExecutorService renewer = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "eqsweep-lease");
        thread.setDaemon(true);
        return thread;
    });
    private long renewals;
    private volatile boolean lost;

    private Lease(Location folder, String application) {
        this.folder = folder;
        this.application = NAME + "." + application + ".";
        holder = this.application + UUID.randomUUID() + ".";
    }

    /** A cluster restarts an application only when it has given up its earlier attempt, so that attempt's lease is not waited for. */
    @SuppressWarnings("FutureReturnValueIgnored") // renew() handles its own failures.
    static Optional<FolderLock> acquire(Location folder, Duration term, String application, Consumer<String> notices)
            throws IOException {
        Lease lease = new Lease(folder, application);
        for (int attempt = 0; attempt < ATTEMPTS && lease.outlastsOthers(term, notices); attempt++) {
            lease.write();
            if (lease.others().isEmpty()) {
                long period = term.toMillis() / RENEWALS_PER_TERM;
                lease.renewer.scheduleWithFixedDelay(lease::renew, period, period, TimeUnit.MILLISECONDS);
                return Optional.of(lease);
            }
            lease.deleteOwn(); // Two have started together, and each steps back for a time of its own.
            pause(term.multipliedBy(ThreadLocalRandom.current().nextInt(100)).dividedBy(500));
        }
        return Optional.empty();
    }

    /** Deletes the files of dead runs. False if a run is alive. */
    private boolean outlastsOthers(Duration term, Consumer<String> notices) throws IOException {
        List<String> seen = others();
        boolean waiting = !seen.stream().allMatch(name -> name.startsWith(application));
        if (waiting) {
            notices.accept("Another run holds " + folder + ". Waiting up to " + term.toSeconds()
                    + " s to see whether it is alive.");
        }
        for (int looks = 0; waiting && looks < LOOKS_PER_TERM; looks++) {
            pause(term.dividedBy(LOOKS_PER_TERM));
            List<String> now = others();
            if (!seen.containsAll(now)) {
                return false;
            }
            waiting = !now.isEmpty();
        }
        for (String name : seen) {
            folder.child(name).delete();
        }
        return true;
    }

    private List<String> others() throws IOException {
        return folder.list().stream()
                .filter(name -> name.startsWith(NAME + ".") && !name.startsWith(holder))
                .toList();
    }

    private synchronized void renew() {
        try {
            if (!lost && !renewer.isShutdown()) {
                Location last = folder.child(holder + renewals);
                lost = !last.exists();
                if (!lost) {
                    write();
                    last.delete();
                }
            }
        } catch (IOException passing) {
            // The next renewal tries again. If another run takes over meanwhile, it finds that out.
        }
    }

    private void write() throws IOException {
        folder.child(holder + (renewals + 1)).create().close();
        renewals++;
    }

    @Override
    public void check() throws IOException {
        if (lost) {
            throw new IOException("another run has taken over " + folder + ", or its lock has been deleted");
        }
    }

    @Override
    public synchronized void close() throws IOException {
        renewer.shutdown();
        deleteOwn();
    }

    private void deleteOwn() throws IOException {
        for (String name : folder.list()) {
            if (name.startsWith(holder)) {
                folder.child(name).delete();
            }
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
