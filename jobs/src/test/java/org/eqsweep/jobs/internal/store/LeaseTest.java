package org.eqsweep.jobs.internal.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.eqsweep.jobs.internal.files.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LeaseTest {
    private static final Duration TERM = Duration.ofSeconds(2);

    @Test
    void aLiveLeaseIsRefusedAndAReleasedOneIsFree(@TempDir Path folder) throws IOException {
        Location file = Location.of(folder.resolve("lock").toString());
        try (FolderLock held = Lease.acquire(file, TERM, notice -> {}).orElseThrow()) {
            assertThat(Lease.acquire(file, Duration.ofMinutes(1), notice -> {})).isEmpty();
            held.check();
        }
        assertThat(file.exists()).isFalse();
    }

    @Test
    void aDeadRunsLeaseIsWaitedOut(@TempDir Path folder) throws IOException {
        Location file = Location.of(
                Files.writeString(folder.resolve("lock"), "a dead run 7").toString());
        List<String> notices = new ArrayList<>();
        Lease.acquire(file, TERM, notices::add).orElseThrow().close();
        assertThat(notices).singleElement().asString().contains("Waiting");
    }
}
