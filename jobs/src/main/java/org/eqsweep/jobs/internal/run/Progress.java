package org.eqsweep.jobs.internal.run;

import java.util.Locale;

/** Shows a run's progress: a bar with the time left on a terminal, and an occasional plain line elsewhere. */
final class Progress implements AutoCloseable {
    private static final int BAR_LENGTH = 30;
    private static final String CLEAR_LINE = "\r\033[K";
    private static final double LONGEST_SILENCE_SECONDS = 300;

    private final Console console;
    private final String name;
    private final boolean openEnded;
    private final long start = System.nanoTime();
    private double nextLineSeconds = 10;

    /** Under stop rules the work is open-ended, and the time left is a lower bound. */
    Progress(Console console, String name, boolean openEnded) {
        this.console = console;
        this.name = name;
        this.openEnded = openEnded;
    }

    void show(double done) {
        double seconds = (System.nanoTime() - start) / 1e9;
        String percent = String.format(Locale.ROOT, "%3d%%", (int) (100 * done));
        String left = done > 0 && seconds >= 1
                ? (openEnded ? "at least " : "") + duration(Math.max(1, seconds * (1 - done) / done)) + " left"
                : seconds < 30 ? "" : "no task has finished yet; Spark's log says if it lacks executors";
        if (console.terminal()) {
            int filled = (int) (done * BAR_LENGTH);
            console.err()
                    .print(CLEAR_LINE + name + " [" + "#".repeat(filled) + "-".repeat(BAR_LENGTH - filled) + "] "
                            + percent + "  " + left);
            console.err().flush();
        } else if (seconds >= nextLineSeconds) {
            console.note(name + ": " + percent.strip() + " after " + duration(seconds)
                    + (left.isEmpty() ? "" : ", " + left));
            nextLineSeconds = seconds + Math.min(seconds, LONGEST_SILENCE_SECONDS);
        }
    }

    private static String duration(double seconds) {
        long whole = Math.round(seconds);
        if (whole < 100) {
            return whole + " s";
        }
        return whole < 3600
                ? whole / 60 + " min " + whole % 60 + " s"
                : whole / 3600 + " h " + whole % 3600 / 60 + " min";
    }

    @Override
    public void close() {
        if (console.terminal()) {
            console.err().print(CLEAR_LINE);
            console.err().flush();
        }
    }
}
