package org.eqsweep.jobs.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.util.regex.Pattern;

/** The examples in the docs, so that tests can run them. */
public final class Manual {
    private Manual() {}

    /** The fenced block of a page that holds this text. */
    public static String example(String page, String holding) throws IOException {
        return Pattern.compile("(?s)```\\w*\n(.*?)```")
                .matcher(Files.readString(Shell.ROOT.resolve(page)))
                .results()
                .map(block -> block.group(1))
                .filter(block -> block.contains(holding))
                .findFirst()
                .orElseThrow();
    }
}
