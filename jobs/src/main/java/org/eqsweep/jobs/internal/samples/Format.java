package org.eqsweep.jobs.internal.samples;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eqsweep.jobs.internal.files.BadInput;
import org.eqsweep.jobs.internal.files.Location;

/** A way to open a file of samples. */
interface Format {
    List<String> TEXT_EXTENSIONS = List.of("text", "txt", "csv", "tsv", "asc", "prn");

    SampleFile open(SampleSource source) throws IOException;

    /** The format of the given name, or else of the file's extension. */
    static Format of(Location file, Optional<String> named) {
        String name = named.map(text -> text.toLowerCase(Locale.ROOT).replaceFirst("^\\.", ""))
                .orElse(file.extension());
        if (TEXT_EXTENSIONS.contains(name)) {
            return source -> source.asBits() ? BitText.convert(source) : TextSamples.convert(source);
        }
        return switch (name) {
            case "sigmf-meta", "sigmf-data" -> SigMfFiles::open;
            case "npy" -> NpyFiles::open;
            case "mat" -> MatFiles::convert;
            case "sigmf" ->
                throw new BadInput(file, "this is a SigMF archive. Unpack it with tar, and name its .sigmf-meta file.");
            default ->
                RawType.named(name)
                        .orElseThrow(() -> new BadInput(
                                file,
                                (named.isPresent()
                                                ? "there is no format \"" + name + "\""
                                                : "its extension does not say how to read it")
                                        + ". Set format to text, npy, mat, " + String.join(", ", RawType.names())
                                        + ", or a SigMF datatype such as ci16_be."));
        };
    }
}
