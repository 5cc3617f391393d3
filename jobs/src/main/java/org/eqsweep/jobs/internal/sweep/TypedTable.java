package org.eqsweep.jobs.internal.sweep;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.eqsweep.api.Key;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Type;
import org.eqsweep.jobs.internal.sweep.Document.Section;
import org.jspecify.annotations.Nullable;

/** One [[channel]], [[equalizer]], [[signal]] or [[predictor]] table of a sweep that is being expanded. It notes the values that its keys resolve to, for sweep.toml. */
final class TypedTable {
    private final String kind;
    private final Type type;
    private final Grid grid;

    /** The values that every cell so far agrees on; null before the first. */
    private @Nullable Map<String, Object> common;

    private @Nullable Settings last;

    TypedTable(TableKind tableKind, Section table, List<Key<?>> topKeys) {
        kind = tableKind.kind();
        type = TypeKey.typeOf(tableKind, table);
        Section keys = table.copy();
        keys.remove(TypeKey.TYPE);
        grid = new Grid(type.name(), keys, tableKind.keys(type), topKeys);
    }

    String kind() {
        return kind;
    }

    Type type() {
        return type;
    }

    Grid grid() {
        return grid;
    }

    boolean isTuned() {
        return grid.keys().contains(SweepKeys.TUNE) && grid.axis(SweepKeys.TUNE).isPresent();
    }

    void note(Settings resolved) {
        if (common == null) {
            common = new HashMap<>(resolved.asMap());
        }
        if (last == null || !resolved.equals(last)) {
            common.entrySet()
                    .removeIf(entry -> !entry.getValue().equals(resolved.asMap().get(entry.getKey())));
            last = resolved;
        }
    }

    /** None for a table that is tuned, since stating its defaults would fix them. */
    Map<String, Object> commonValues() {
        return common == null || isTuned() ? Map.of() : common;
    }
}
