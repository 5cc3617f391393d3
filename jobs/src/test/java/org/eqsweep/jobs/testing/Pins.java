package org.eqsweep.jobs.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eqsweep.jobs.internal.table.Table;

/**
 * Results that the releases gave, a line a case: its name, a tab, its id and its figures. A release's folder holds the cases that were new
 * or corrected in it, and never changes. A case that has been corrected since is in the folder "unreleased", under a new id, and the
 * upgrade note in docs/results.md says why. Each test leaves that file in target/pinned, as it would be today.
 */
public final class Pins {
    private static final Path FOLDER = Path.of("src/test/resources/pinned");

    private Pins() {}

    /** Each row of a result table is a case, with the figures of these columns. */
    public static void assertUnchanged(
            String file, Table table, Function<Table.Line, String> name, List<String> columns) throws IOException {
        Map<String, String> figures = new LinkedHashMap<>();
        for (Table.Line line : table.lines()) {
            String values = columns.stream().map(line::text).collect(Collectors.joining(" "));
            figures.put(name.apply(line), (line.text("cell_id") + " " + values).strip());
        }
        assertThat(figures).hasSameSizeAs(table.lines());
        assertUnchanged(file, figures);
    }

    public static void assertUnchanged(String file, Map<String, String> figuresByCase) throws IOException {
        List<String> released = new ArrayList<>();
        try (Stream<Path> folders = Files.list(FOLDER)) {
            for (Path release :
                    folders.filter(each -> !each.endsWith("unreleased")).toList()) {
                released.addAll(lines(release.resolve(file)));
            }
        }
        List<String> changed = figuresByCase.entrySet().stream()
                .map(entry -> entry.getKey() + "\t" + entry.getValue())
                .filter(line -> !released.contains(line))
                .toList();
        Files.write(Files.createDirectories(Path.of("target/pinned")).resolve(file), changed);

        assertThat(released.stream().map(Pins::name)).isSubsetOf(figuresByCase.keySet());
        Set<String> releasedIds = released.stream().map(Pins::id).collect(Collectors.toSet());
        assertThat(changed.stream().filter(line -> releasedIds.contains(id(line))))
                .as("results that differ from a release's, under the same id")
                .isEmpty();
        assertThat(changed).isEqualTo(lines(FOLDER.resolve("unreleased").resolve(file)));
    }

    private static List<String> lines(Path file) throws IOException {
        return Files.exists(file) ? Files.readAllLines(file) : List.of();
    }

    private static String name(String line) {
        return line.replaceFirst("\t.*", "");
    }

    /** A case that is refused has no id, so its name stands for one. */
    private static String id(String line) {
        return line.endsWith("\trefused") ? line : line.replaceFirst(".*\t(\\w+).*", "$1");
    }
}
