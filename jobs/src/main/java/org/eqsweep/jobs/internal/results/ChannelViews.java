package org.eqsweep.jobs.internal.results;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.channel.multipath.MultipathChannel;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.internal.source.MultipathSource;
import org.eqsweep.internal.source.RecordedSource;
import org.eqsweep.internal.text.Literals;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.plan.SweepProgress;
import org.eqsweep.jobs.internal.recording.RecordingChannel;
import org.eqsweep.jobs.internal.samples.SampleKeys;
import org.eqsweep.jobs.internal.sweep.SweepRow;
import org.eqsweep.jobs.internal.table.Layout;
import org.eqsweep.jobs.internal.table.Table;

/** Makes views.parquet: the points of the report's pictures of the channels themselves. */
final class ChannelViews {
    private static final int MOST_CHANNELS = 12;

    private static final int MOST_CAPTURES = 4;
    private static final int SHOWN_SYMBOLS = 1000;

    private record Point(String view, String channel, String series, double x, double y) {}

    private ChannelViews() {}

    static Table of(SweepProgress progress) {
        Map<Object, List<SweepRow>> captures = new LinkedHashMap<>();
        Map<Object, SweepRow> channels = new LinkedHashMap<>();
        for (SweepRow row : progress.sweep().rows()) {
            if (row.cell() instanceof LinkCell cell
                    && cell.source() instanceof RecordedSource recorded
                    && cell.frame().test() > 0) {
                captures.computeIfAbsent(recorded.component(), first -> new ArrayList<>())
                        .add(row);
            }
            if (row.cell() instanceof LinkCell cell
                    && cell.source() instanceof MultipathSource multipath
                    && channels.size() < MOST_CHANNELS) {
                channels.putIfAbsent(
                        List.of(multipath.paths().delays(), multipath.paths().amplitudes()), row);
            }
        }
        return new Layout<Point>()
                .text("view", Point::view)
                .text("channel", Point::channel)
                .text("series", Point::series)
                .number("x", Point::x)
                .number("y", Point::y)
                .table(Stream.concat(
                        channels.values().stream().flatMap(ChannelViews::powerDelayProfile),
                        captures.values().stream().limit(MOST_CAPTURES).flatMap(rows -> ofCapture(rows, progress))));
    }

    /** The spectrum, and the first frame before and after the equalizer whose outputs have the least error. */
    private static Stream<Point> ofCapture(List<SweepRow> rows, SweepProgress progress) {
        SweepRow row = Collections.min(
                rows,
                Comparator.comparingDouble(each -> ((LinkCell) each.cell()).hasSquaredError()
                        ? progress.verdict(each).totals().tally().meanSquaredError()
                        : Double.NaN));
        LinkCell cell = (LinkCell) row.cell();
        RecordedSource source = (RecordedSource) cell.source();
        String name = Objects.requireNonNullElse(
                row.sourceLabel(),
                Location.of(source.component().settings().get(SampleKeys.SAMPLES))
                        .name());
        List<Point> points = new ArrayList<>();
        RecordingChannel.spectrum(source)
                .forEach((frequency, power) -> points.add(new Point("spectrum", name, "capture", frequency, power)));
        List<Map<String, Object>> symbols = new ArrayList<>();
        cell.shortened(SHOWN_SYMBOLS).replay(0, symbol -> {
            if (Boolean.TRUE.equals(symbol.get("scored"))) {
                symbols.add(symbol);
            }
        });

        for (String stage : cell.hasSquaredError() ? List.of("received", "output") : List.of("received")) {
            String series = stage.equals("received")
                    ? "before"
                    : "after " + cell.equalizer().type();
            for (Map<String, Object> symbol : symbols) {
                ToDoubleFunction<String> value =
                        key -> ((Number) Objects.requireNonNull(symbol.get(key))).doubleValue();
                points.add(
                        source.isComplex()
                                ? new Point(
                                        "constellation",
                                        name,
                                        series,
                                        value.applyAsDouble(stage + "_re"),
                                        value.applyAsDouble(stage + "_im"))
                                : new Point(
                                        "eye",
                                        name,
                                        series,
                                        value.applyAsDouble("symbol"),
                                        value.applyAsDouble(stage + "_re")));
            }
        }
        return points.stream().filter(point -> Double.isFinite(point.x + point.y));
    }

    private static Stream<Point> powerDelayProfile(SweepRow row) {
        MultipathSource source = (MultipathSource) ((LinkCell) row.cell()).source();
        Settings settings = source.component().settings();
        List<Double> delays = MultipathChannel.delaysUs(settings);
        Taps gains = source.paths().amplitudes().normalized();
        String name = Objects.requireNonNullElseGet(
                row.sourceLabel(),
                () -> String.valueOf(settings.asMap().getOrDefault("profile", "multipath " + Literals.brief(delays))));
        return IntStream.range(0, delays.size())
                .mapToObj(path -> new Point(
                        "profile",
                        name,
                        "paths",
                        delays.get(path),
                        Layout.decibels(gains.re(path) * gains.re(path) + gains.im(path) * gains.im(path))))
                .filter(point -> Double.isFinite(point.y));
    }
}
