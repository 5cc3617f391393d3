package org.eqsweep.jobs.internal.sweep;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eqsweep.api.Key;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Type;
import org.eqsweep.internal.catalog.Component;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.code.Coding;
import org.eqsweep.internal.tally.Tally;
import org.jspecify.annotations.Nullable;

/**
 * A kind of sweep: equalizers on channels, or predictors on signals. Each cell pairs a source, such as a channel, with a method, such as an equalizer.
 *
 * @param <S> a source with its settings resolved
 */
public sealed interface Study<S> permits LinkStudy, PredictionStudy {
    String STOP = "stop";
    String TUNE = "tune";
    List<String> TABLE_KINDS = List.of("channel", "equalizer", "code", "signal", "predictor", STOP, TUNE);

    /** The tables that have no type, and their keys. */
    Map<String, List<Key<?>>> PLAIN_TABLES = new TreeMap<>(Map.of(STOP, SweepKeys.STOP, TUNE, SweepKeys.TUNING));

    /** The top-level keys that affect a trial. */
    List<Key<?>> keys();

    TableKind sources();

    TableKind methods();

    /** The codes, where the study takes them. A sweep need have none. */
    default Optional<TableKind> codes() {
        return Optional.empty();
    }

    /** Every kind of table that has a type. */
    default List<TableKind> tableKinds() {
        return Stream.concat(Stream.of(sources(), methods()), codes().stream()).toList();
    }

    /**
     * Resolves a source.
     *
     * @throws SettingException if its values cannot work together
     */
    S source(Settings top, Type type, Map<String, Object> given);

    /**
     * Resolves a cell.
     *
     * @throws SettingException if the method cannot work on the source
     */
    Cell cell(Settings top, S source, @Nullable Coding coding, Type method, Map<String, Object> given);

    /** What the user should be told about a source, such as the delay that was found in a recording. */
    default Optional<String> finding(S source) {
        return Optional.empty();
    }

    /** What the user should be told about a cell that can run, but is unlikely to be what they meant. */
    default Optional<String> caution(Cell cell) {
        return Optional.empty();
    }

    Component sourceOf(Cell cell);

    Component methodOf(Cell cell);

    /** Half the interval over the mean, for the stop rule. */
    double relativeHalfWidth(Cell cell, Tally tally);
}
