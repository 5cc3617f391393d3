package org.eqsweep.jobs.internal.report;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Limits how many panels, curves and points the report shows, and counts what it left out. */
final class Omissions {
    private final Map<String, Long> counts = new LinkedHashMap<>();

    /** The first so many. The rest are counted under {@code what}, a plural noun. */
    <T> List<T> first(Collection<T> all, int most, String what) {
        count(all.size() - most, what);
        return all.stream().limit(most).toList();
    }

    /** So many, evenly spread, with the first and the last among them. */
    <T> List<T> spread(List<T> all, int most, String what) {
        count(all.size() - most, what);
        return all.size() <= most
                ? all
                : IntStream.range(0, most)
                        .mapToObj(i -> all.get((int) ((long) i * (all.size() - 1) / (most - 1))))
                        .toList();
    }

    private void count(int more, String what) {
        if (more > 0) {
            counts.merge(what, (long) more, Long::sum);
        }
    }

    Optional<String> describe() {
        return Optional.of(counts)
                .filter(any -> !any.isEmpty())
                .map(all -> all.entrySet().stream()
                        .map(entry -> entry.getValue() + " " + entry.getKey())
                        .collect(Collectors.joining(
                                ", ", "To stay quick, this page left out ", ". The Parquet tables hold everything.")));
    }
}
