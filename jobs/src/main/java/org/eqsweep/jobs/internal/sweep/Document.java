package org.eqsweep.jobs.internal.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eqsweep.internal.text.Names;
import org.eqsweep.jobs.internal.files.Location;

/**
 * A parsed sweep file: its plain values, each with its file and line. Overrides change it before it is expanded.
 *
 * @param file what its relative paths start from
 * @param tables by their kind's name, such as "channel" or "stop"
 */
record Document(Location file, Section top, Map<String, List<Section>> tables) {
    /** A value, and where to send the user if it is wrong. */
    record Entry(String key, Object value, String place) {}

    /** The keys of one table. */
    record Section(String place, List<Entry> entries) {
        Optional<Entry> find(String key) {
            return entries.stream()
                    .filter(entry -> Names.match(entry.key(), List.of(key)).isPresent())
                    .findFirst();
        }

        void remove(String key) {
            find(key).ifPresent(entries::remove);
        }

        void put(Entry entry) {
            remove(entry.key());
            entries.add(entry);
        }

        Section copy() {
            return new Section(place, new ArrayList<>(entries));
        }
    }

    List<Section> tables(String kind) {
        return tables.computeIfAbsent(kind, absent -> new ArrayList<>());
    }
}
