package org.eqsweep.jobs.internal.files;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;

/** Words an I/O exception for the user. */
public final class Failures {
    private Failures() {}

    /** The JDK's own message for some of these is the path alone. */
    public static String cause(IOException e) {
        if (e instanceof AccessDeniedException) {
            return e.getMessage() + ": permission denied";
        }
        if (e instanceof NoSuchFileException) {
            return e.getMessage() + ": there is no such file";
        }
        if (e instanceof FileAlreadyExistsException) {
            return e.getMessage() + ": a file of that name is in the way";
        }
        return Objects.requireNonNullElse(e.getMessage(), e.toString())
                .lines()
                .findFirst()
                .orElse("");
    }
}
