package org.eqsweep.jobs.internal.samples;

import java.util.List;
import org.eqsweep.api.Key;

/** The keys that name files of samples, and say how to read them. */
public final class SampleKeys {
    public static final Key<String> SAMPLES =
            Key.text("samples", "The file of samples: SigMF, raw, .npy, .mat or text");
    public static final Key<String> SYMBOLS = Key.text(
                    "symbols", "A file of the sent symbols, as constellation points or indices. Give this or bits")
            .optional();
    public static final Key<String> BITS = Key.text("bits", "A file of the sent bits, each symbol's highest first")
            .optional();

    static final Key<String> FORMAT = Key.text(
                    "format",
                    "The format, where the extension does not say: text, npy, mat, or a raw one such as cf32, cs16 or ri16_be")
            .optional();
    static final Key<Integer> CHANNEL_INDEX = Key.integer(
                    "channel_index", 0, 1_000_000, "Which of a SigMF recording's channels to read, from 0")
            .optional();
    static final Key<List<String>> COLUMNS = Key.texts(
                    "columns", "The one or two columns to read, by name or by number from 1")
            .optional();
    static final Key<String> VARIABLE =
            Key.text("variable", "Which of a .mat file's variables to read").optional();
    static final Key<String> DECIMAL = Key.choice(
                    "decimal", List.of("point", "comma"), "The decimal mark of a text file that leaves it open")
            .optional();

    public static final List<Key<?>> FILES = List.of(SAMPLES, SYMBOLS, BITS);
    public static final List<Key<?>> READING = List.of(FORMAT, CHANNEL_INDEX, COLUMNS, VARIABLE, DECIMAL);

    private SampleKeys() {}
}
