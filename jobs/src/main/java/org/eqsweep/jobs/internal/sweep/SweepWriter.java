package org.eqsweep.jobs.internal.sweep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.catalog.Component;
import org.eqsweep.internal.link.LinkKeys;
import org.eqsweep.internal.text.Literals;

/**
 * Writes an expanded sweep back as TOML, with its defaults filled in. A default that differs between cells stays a
 * default, with a comment that gives its rule.
 *
 * @param trialsDiffer whether the default number of trials follows a recording
 */
record SweepWriter(
        Grid top,
        boolean trialsDiffer,
        Optional<Grid> stop,
        Optional<Grid> tune,
        List<TypedTable> sources,
        List<TypedTable> codes,
        List<TypedTable> methods) {
    String toml() {
        StringBuilder toml = new StringBuilder();
        Map<String, Object> defaults = new HashMap<>(
                Settings.resolve(top.owner(), top.keys(), Map.of(), null).asMap());
        if (trialsDiffer) {
            defaults.remove(SweepKeys.TRIALS.name());
        }
        if (!codes.isEmpty()) {
            defaults.remove(LinkKeys.TEST_SYMBOLS.name());
        }
        append(toml, top, defaults, false);
        tune.ifPresent(grid -> append(toml.append("\n[tune]\n"), grid, Map.of(), false));
        stop.ifPresent(grid -> append(toml.append("\n[stop]\n"), grid, Map.of(), false));
        for (TypedTable table : tables()) {
            toml.append("\n[[")
                    .append(table.kind())
                    .append("]]\ntype = ")
                    .append(Literals.toml(table.type().name()))
                    .append('\n');
            append(toml, table.grid(), table.commonValues(), !table.isTuned());
        }
        return toml.toString();
    }

    private static void append(StringBuilder toml, Grid grid, Map<String, Object> defaults, boolean explain) {
        for (Key<?> key : grid.keys()) {
            Optional<Object> value = grid.axis(key)
                    .map(SweepWriter::written)
                    .or(() -> Optional.ofNullable(defaults.get(key.name())).map(Component::plain));
            if (value.isPresent()) {
                toml.append(key)
                        .append(" = ")
                        .append(Literals.toml(value.get()))
                        .append('\n');
            } else if (explain && !key.defaultText().equals("none")) {
                toml.append("# ")
                        .append(key)
                        .append(" differs between cells: ")
                        .append(key.defaultText())
                        .append('\n');
            }
        }
    }

    private static Object written(Axis axis) {
        if (axis.key().equals(SweepKeys.TUNE) && axis.written().equals(List.of(List.of("true")))) {
            return true;
        }
        return axis.written().size() == 1 ? axis.written().get(0) : axis.written();
    }

    /** A line for each key with several values, and for the types of each kind. */
    List<String> axes() {
        List<String> lines = new ArrayList<>();
        Stream.concat(Stream.of(top), stop.stream()).forEach(grid -> describe(grid, "", lines));
        for (List<TypedTable> kind : codes.isEmpty() ? List.of(sources, methods) : List.of(sources, codes, methods)) {
            lines.add(kind.get(0).kind() + ": "
                    + kind.stream().map(table -> table.type().name()).collect(Collectors.joining(", ")));
            kind.forEach(table -> describe(table.grid(), table.type().name() + ".", lines));
        }
        return lines.stream().distinct().toList();
    }

    private static void describe(Grid grid, String prefix, List<String> lines) {
        for (Axis axis : grid.axes()) {
            if (axis.values().size() > 1) {
                lines.add(prefix + axis.key() + ": " + Literals.brief(written(axis)) + " ("
                        + axis.values().size() + " values)");
            }
        }
    }

    private List<TypedTable> tables() {
        return Stream.of(sources, codes, methods).flatMap(List::stream).toList();
    }
}
