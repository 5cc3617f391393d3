package org.eqsweep.jobs.internal.run;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;

/**
 * The command line's two streams. Results go to {@code out}; progress and warnings go to {@code err}.
 *
 * @param terminal whether {@code err} is one
 */
public record Console(PrintWriter out, PrintWriter err, boolean terminal) {
    /** Java cannot tell whether standard error is a terminal, so submit.sh says. */
    public static Console system() {
        return new Console(
                new PrintWriter(System.out, false, StandardCharsets.UTF_8),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
                Boolean.getBoolean("eqsweep.terminal"));
    }

    public void note(String line) {
        out.flush();
        err.println(line);
    }

    public void warn(String line) {
        note("warning: " + line);
    }
}
