package org.eqsweep.jobs.internal.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.eqsweep.jobs.testing.Runs.SMALL;
import static org.eqsweep.jobs.testing.Runs.sweep;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.eqsweep.jobs.internal.files.Location;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SchedulerTest {
    private static Scheduler scheduler(SweepProgress sweepProgress) {
        return new Scheduler(sweepProgress, Location.of("unused"));
    }

    @ParameterizedTest
    @CsvSource({"6, 100000", "0:0.01:10, 1"})
    void oneCellWithManyTrialsFillsEveryCoreAsDoManyCellsWithFew(String snr, int trials) {
        Scheduler scheduler = scheduler(
                new SweepProgress(sweep(SMALL, "equalizer.type=rne-ekf", "snr_db=" + snr, "trials=" + trials)));
        assertThat(Stream.generate(() -> scheduler.next(200)).limit(200)).allMatch(Optional::isPresent);
    }

    @Test
    void aTaskOutOfTimeHandsBackTheRest() throws IOException {
        SweepProgress sweepProgress = new SweepProgress(sweep(SMALL));
        Scheduler scheduler = scheduler(sweepProgress);
        int tasks = 0;
        for (Optional<Task> task = scheduler.next(1); task.isPresent(); task = scheduler.next(1), tasks++) {
            scheduler.finish(task.get().run(0));
        }
        assertThat(tasks).isGreaterThanOrEqualTo(5);
        assertThat(sweepProgress.isFinished()).isTrue();
        assertThat(sweepProgress.all())
                .allMatch(progress -> progress.totals().tally().trials() == 40);
    }

    @Test
    void aResultCannotBeCountedTwice() throws IOException {
        Scheduler scheduler = scheduler(new SweepProgress(sweep(SMALL)));
        Task.Result result = scheduler.next(4).orElseThrow().run();
        scheduler.finish(result);
        assertThatThrownBy(() -> scheduler.finish(result)).hasMessageContaining("not asked for");
    }
}
