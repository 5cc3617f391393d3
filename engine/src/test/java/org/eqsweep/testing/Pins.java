package org.eqsweep.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Results that a release gave, a line a case: its name, a tab, and its figures. A line changes only with a corrected result or
 * default, which the upgrade note in docs/results.md lists. A failing test leaves today's lines in the target folder.
 */
public final class Pins {
    private Pins() {}

    public static void assertUnchanged(String file, Map<String, String> figuresByCase) throws IOException {
        List<String> lines = figuresByCase.entrySet().stream()
                .map(entry -> entry.getKey() + "\t" + entry.getValue())
                .toList();
        Files.write(Path.of("target", file), lines);
        List<String> pinned = Files.readAllLines(Path.of("src/test/resources/pinned", file));
        assertThat(lines.stream().filter(line -> !pinned.contains(line)))
                .as("results that differ from " + file)
                .isEmpty();
        assertThat(lines).hasSameSizeAs(pinned);
    }
}
