package org.eqsweep.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Results that a release gave, a line a case: its name, a tab, its id and its figures. Those files never change. A case whose result or
 * default has been corrected since has a line in a second file, under a new id, and the upgrade note in docs/results.md says why. A failing
 * test leaves the second file as it would be today in the target folder.
 */
public final class Pins {
    private Pins() {}

    public static void assertUnchanged(String file, Map<String, String> figuresByCase) throws IOException {
        Path folder = Path.of("src/test/resources/pinned");
        List<String> released = Files.readAllLines(folder.resolve(file));
        List<String> changed = figuresByCase.entrySet().stream()
                .map(entry -> entry.getKey() + "\t" + entry.getValue())
                .filter(line -> !released.contains(line))
                .toList();
        String corrections = "corrected-" + file;
        Files.write(Path.of("target", corrections), changed);
        assertThat(figuresByCase).hasSameSizeAs(released);
        assertThat(changed.stream().map(Pins::id))
                .as("ids whose results differ from the release's")
                .noneMatch(released.stream().map(Pins::id).toList()::contains);
        assertThat(changed)
                .isEqualTo(
                        Files.exists(folder.resolve(corrections))
                                ? Files.readAllLines(folder.resolve(corrections))
                                : List.of());
    }

    private static String id(String line) {
        return line.replaceFirst(".*\t(\\w+).*", "$1");
    }
}
