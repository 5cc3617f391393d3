package org.eqsweep.jobs;

import org.apache.spark.sql.SparkSession;

/** The least that a Spark job which writes Parquet through Spark SQL can do. engine/bench/run.sh times start-up against it. */
public final class BareSparkJob {
    private BareSparkJob() {}

    public static void main(String[] arguments) {
        SparkSession spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", "false")
                .getOrCreate();
        spark.range(1).write().parquet(arguments[0]);
        spark.stop();
    }
}
