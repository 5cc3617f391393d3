package org.eqsweep.jobs.internal.store;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.util.Progressable;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.run.Console;
import org.eqsweep.jobs.internal.run.SweepRun;
import org.eqsweep.jobs.testing.InlineWorkers;
import org.eqsweep.jobs.testing.Runs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
    private static final Duration TERM = Duration.ofSeconds(2);

    @TempDir
    Path folder;

    private final List<String> notices = new ArrayList<>();

    /** Like an object store: slow to write, and with a rename that leaves neither name for a time. */
    public static final class SlowFileSystem extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("slow:///");
        }

        @Override
        public String getScheme() {
            return "slow";
        }

        @Override
        public FSDataOutputStream create(
                org.apache.hadoop.fs.Path path,
                boolean overwrite,
                int buffer,
                short replication,
                long block,
                Progressable progress)
                throws IOException {
            LockSupport.parkNanos(60_000_000);
            return super.create(path, overwrite, buffer, replication, block, progress);
        }

        @Override
        public boolean rename(org.apache.hadoop.fs.Path from, org.apache.hadoop.fs.Path to) throws IOException {
            byte[] bytes = Files.readAllBytes(pathToFile(from).toPath());
            delete(from, false);
            LockSupport.parkNanos(150_000_000);
            Files.write(pathToFile(to).toPath(), bytes);
            return true;
        }
    }

    private Location slow() {
        System.setProperty("spark.hadoop.fs.slow.impl", SlowFileSystem.class.getName());
        try {
            return Location.of("slow://" + folder);
        } finally {
            System.clearProperty("spark.hadoop.fs.slow.impl");
        }
    }

    private static Optional<FolderLock> acquire(Location place, String application) {
        try {
            return Lease.acquire(place, TERM, application, notice -> {});
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void noNewcomerGetsInAtAnyMomentOfARenewal() throws IOException {
        Location place = slow();
        try (FolderLock held = acquire(place, "first").orElseThrow()) {
            for (int newcomer = 0; newcomer < 6; newcomer++) {
                LockSupport.parkNanos(newcomer * 85_000_000L);
                assertThat(Lease.acquire(place, Duration.ofSeconds(10), "second", notices::add))
                        .isEmpty();
            }
            held.check();
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void ofTwoThatStartTogetherNoMoreThanOneGetsIn() throws IOException {
        Location place = slow();
        CompletableFuture<Optional<FolderLock>> other = CompletableFuture.supplyAsync(() -> acquire(place, "first"));
        List<FolderLock> holders = Stream.concat(acquire(place, "second").stream(), other.join().stream())
                .toList();

        assertThat(holders).hasSizeLessThan(2);
        for (FolderLock holder : holders) {
            holder.close();
        }
    }

    @Test
    void aDeadRunsLeaseIsWaitedOutUnlessItIsAnEarlierAttempts() throws IOException {
        for (String application : List.of("application_7", "application_8")) {
            Files.createFile(folder.resolve(FolderLock.NAME + ".application_7.dead.3"));
            Lease.acquire(slow(), TERM, application, notices::add).orElseThrow().close();

            assertThat(notices).hasSize(application.equals("application_7") ? 0 : 1);
            assertThat(folder).isEmptyDirectory();
        }
    }

    @Test
    void aRunOnASlowFileSystemGivesTheLocalTables(@TempDir Path local) throws IOException {
        Console quiet = new Console(new PrintWriter(new StringWriter()), new PrintWriter(new StringWriter()), false);
        try (SweepRun run = new SweepRun(Runs.sweep(Runs.SMALL), new ResultsFolder(slow()), quiet)) {
            run.begin("none", "none");
            run.complete(new InlineWorkers(2));
        }
        Runs.run(local, Runs.SMALL);

        Runs.assertSameTables(folder, local);
    }

    @Test
    void deletingTheStoredWorkDoesNotFreeALocalFolder() throws IOException {
        ResultsFolder results = new ResultsFolder(Location.of(folder.toString()));
        Runs.run(folder, Runs.SMALL);
        try (FolderLock held = results.lock(notices::add)) {
            Files.move(folder.resolve("_eqsweep"), folder.resolve("gone"));
            assertThatThrownBy(() -> results.lock(notices::add)).hasMessageContaining("another run");
            held.check();

            Files.delete(folder.resolve(FolderLock.NAME));
            assertThatThrownBy(held::check).hasMessageContaining("no longer locked");
        }
    }
}
