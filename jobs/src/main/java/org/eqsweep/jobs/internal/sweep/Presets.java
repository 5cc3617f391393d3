package org.eqsweep.jobs.internal.sweep;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eqsweep.internal.text.Names;

/** The sweep files that come with the product: every resource under presets/. A preset's first line says what it is. */
public final class Presets {
    private static final String FOLDER = "presets";
    private static final String EXTENSION = ".toml";
    private static final Map<String, String> TEXTS = load();

    private Presets() {}

    /** Those outside any group come first. */
    public static List<String> names() {
        return TEXTS.keySet().stream()
                .sorted(Comparator.comparing((String name) -> name.contains("/")))
                .toList();
    }

    public static List<String> namesAndGroups() {
        return names().stream()
                .flatMap(name -> Stream.of(name, group(name)))
                .distinct()
                .toList();
    }

    /** The preset of this name, or those in the group of this name; none if it is neither. */
    public static List<String> matching(String written) {
        return Names.match(written.replaceFirst("/\\*?$", ""), namesAndGroups()).stream()
                .flatMap(found -> names().stream()
                        .filter(name -> name.equals(found) || group(name).equals(found)))
                .toList();
    }

    public static String text(String name) {
        return Objects.requireNonNull(TEXTS.get(name), name);
    }

    public static String summary(String name) {
        return text(name).lines().findFirst().orElse("").replaceFirst("^#\\s*", "");
    }

    private static String group(String name) {
        return name.replaceFirst("/.*", "");
    }

    private static Map<String, String> load() {
        try {
            Path code = Path.of(Presets.class
                    .getProtectionDomain()
                    .getCodeSource()
                    .getLocation()
                    .toURI());
            if (Files.isDirectory(code)) {
                return load(code.resolve(FOLDER));
            }
            try (FileSystem jar = FileSystems.newFileSystem(code)) {
                return load(jar.getPath(FOLDER));
            }
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("cannot read the presets", e);
        }
    }

    private static Map<String, String> load(Path folder) throws IOException {
        Map<String, String> texts = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file :
                    files.filter(path -> path.toString().endsWith(EXTENSION)).toList()) {
                texts.put(folder.relativize(file).toString().replace(EXTENSION, ""), Files.readString(file));
            }
        }
        return texts;
    }
}
