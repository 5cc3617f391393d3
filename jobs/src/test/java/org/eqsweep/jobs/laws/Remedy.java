package org.eqsweep.jobs.laws;

import java.util.Optional;
import java.util.regex.Pattern;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.jobs.testing.SweepFile;

/** Follows the advice of a diagnosis, as a user would. */
final class Remedy {
    private static final Pattern ADVICE =
            Pattern.compile("(?:about (\\d+) symbols to converge\\. )?(Raise|Lower|Add) (\\w+)");

    private Remedy() {}

    /** Nothing if the finding gives none. */
    static Optional<SweepFile> of(SweepFile file, LinkCell cell, String finding) {
        return ADVICE.matcher(finding).results().findFirst().map(advice -> {
            String key = advice.group(3);
            if (key.equals("pilots")) {
                return file.set("data_symbols", 32, "pilot_symbols", 16);
            }
            if (!(cell.equalizer().settings().asMap().get(key) instanceof Double value)) {
                return file.set(key, advice.group(1) == null ? 300 : Long.parseLong(advice.group(1)));
            }
            return file.setIn("equalizer", key, advice.group(2).equals("Lower") ? value / 4 : 1 - (1 - value) / 4);
        });
    }
}
