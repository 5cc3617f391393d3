package org.eqsweep.jobs.internal.plan;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Runs tasks, on Spark or in a test. */
public interface Workers {
    /** How many there are at the moment. */
    int cores();

    void submit(List<Task> tasks);

    /** The result of one task, if one ends within the time. Each task gives one result, or makes this fail. */
    Optional<Task.Result> poll(Duration time) throws IOException;
}
