package org.eqsweep.jobs.internal.launch;

import java.util.Optional;

/** Which Spark the job needs. */
public final class SparkVersions {
    private SparkVersions() {}

    /** Why the job cannot run on a version, if it cannot. */
    public static Optional<String> objection(String version) {
        return version.matches("[0-3]\\..*")
                ? Optional.of("eqsweep needs Spark 4.0 or later, and this is Spark " + version
                        + ". Point SPARK_HOME at a newer one, or unset it, and submit.sh uses its own.")
                : Optional.empty();
    }
}
