package org.eqsweep;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.junit.jupiter.api.Test;

/** Holds the public classes to the signatures that were released, so that a program compiled against a release keeps working. */
@SuppressWarnings("EnumOrdinal") // A program may have stored an ordinal, so the order is part of the promise.
class PublicApiTest {
    private static final Path CLASSES = Path.of(URI.create(
            Key.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    private static final Path RELEASED = Path.of("src/test/resources/pinned/api.txt");

    /** Since the last release. At the next one they move to api.txt. */
    private static final Path ADDED = Path.of("src/test/resources/pinned/api-added.txt");

    @Test
    void everyReleasedSignatureIsKept() throws Exception {
        assertThat(signatures()).containsAll(Files.readAllLines(RELEASED));
    }

    @Test
    void nothingBecomesPublicUnlisted() throws Exception {
        Set<String> added = signatures();
        Files.readAllLines(RELEASED).forEach(added::remove);
        Files.write(Path.of("target").resolve(ADDED.getFileName()), added);
        assertThat(added).containsExactlyElementsOf(Files.readAllLines(ADDED));
    }

    /** A new abstract method would break every plug-in. Link is not for others to implement. */
    @Test
    void plugInsNeedNoNewMethod() throws IOException {
        assertThat(Files.readAllLines(ADDED))
                .noneMatch(line -> line.matches(".* abstract .*\\(.*") && !line.contains("api.Link."));
    }

    private static Set<String> signatures() throws IOException, ClassNotFoundException {
        Set<String> signatures = new TreeSet<>();
        try (Stream<Path> files = Files.walk(CLASSES)) {
            for (Path file : files.toList()) {
                String name = CLASSES.relativize(file).toString().replace(java.io.File.separatorChar, '.');
                if (name.matches("org\\.eqsweep\\.(api\\.)?[\\w$]+\\.class")) {
                    add(Class.forName(name.replace(".class", "")), signatures);
                }
            }
        }
        return signatures;
    }

    private static void add(Class<?> type, Set<String> signatures) {
        if (!Modifier.isPublic(type.getModifiers())) {
            return;
        }
        signatures.add(type.toGenericString());
        Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
                .forEach(parent -> signatures.add(type.getName() + " is a " + parent.getName()));
        Stream.<Executable>concat(Stream.of(type.getDeclaredConstructors()), Stream.of(type.getDeclaredMethods()))
                .filter(member -> Modifier.isPublic(member.getModifiers()))
                .forEach(member -> signatures.add(member.toGenericString()));
        for (Field field : type.getFields()) {
            signatures.add(field.toGenericString());
        }
        for (Object constant : type.isEnum() ? type.getEnumConstants() : new Object[0]) {
            signatures.add(type.getName() + " has " + constant + " at " + ((Enum<?>) constant).ordinal());
        }
    }
}
