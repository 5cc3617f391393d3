package org.eqsweep.jobs.testing;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.eqsweep.internal.text.Literals;
import org.eqsweep.jobs.internal.sweep.Sweep;

/** A sweep file with at most one table of each kind. Each method that sets keys returns a changed copy; keys and values alternate. */
public record SweepFile(Map<String, Map<String, Object>> tables) {
    /** The name that stands for the keys above the first table. */
    public static final String TOP = "";

    public static SweepFile with(Object... keysAndValues) {
        return new SweepFile(Map.of(TOP, Map.of())).set(keysAndValues);
    }

    public SweepFile set(Object... keysAndValues) {
        return setIn(TOP, keysAndValues);
    }

    /** A null value takes its key out. */
    public SweepFile setIn(String table, Object... keysAndValues) {
        Map<String, Object> values = new LinkedHashMap<>(tables.getOrDefault(table, Map.of()));
        for (int i = 0; i < keysAndValues.length; i += 2) {
            Object value = keysAndValues[i + 1];
            values.compute((String) keysAndValues[i], (key, before) -> value);
        }
        Map<String, Map<String, Object>> all = new LinkedHashMap<>(tables);
        all.put(table, values);
        return new SweepFile(all);
    }

    public SweepFile without(String table) {
        Map<String, Map<String, Object>> rest = new LinkedHashMap<>(tables);
        rest.remove(table);
        return new SweepFile(rest);
    }

    /** Replaces a whole table. */
    public SweepFile table(String table, String type, Object... keysAndValues) {
        return without(table).setIn(table, "type", type).setIn(table, keysAndValues);
    }

    public SweepFile channel(String type, Object... keysAndValues) {
        return table("channel", type, keysAndValues);
    }

    public SweepFile code(Object... keysAndValues) {
        return table("code", "convolutional", keysAndValues);
    }

    public SweepFile equalizer(String type, Object... keysAndValues) {
        return table("equalizer", type, keysAndValues);
    }

    /** Null if the key is not set. */
    public Object get(String table, String key) {
        return tables.getOrDefault(table, Map.of()).get(key);
    }

    public Sweep sweep() {
        return Runs.sweep(toString());
    }

    @Override
    public String toString() {
        return tables.entrySet().stream()
                .map(table -> table.getValue().entrySet().stream()
                        .map(entry -> entry.getKey() + " = " + Literals.toml(entry.getValue()) + "\n")
                        .collect(Collectors.joining(
                                "", table.getKey().equals(TOP) ? "" : "[[" + table.getKey() + "]]\n", "")))
                .collect(Collectors.joining());
    }
}
