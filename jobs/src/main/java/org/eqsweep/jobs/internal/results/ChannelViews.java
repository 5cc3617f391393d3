package org.eqsweep.jobs.internal.results;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.eqsweep.api.Settings;
import org.eqsweep.api.Taps;
import org.eqsweep.internal.channel.multipath.MultipathChannel;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.internal.source.MultipathSource;
import org.eqsweep.internal.text.Literals;
import org.eqsweep.jobs.internal.sweep.Sweep;
import org.eqsweep.jobs.internal.sweep.SweepRow;
import org.eqsweep.jobs.internal.table.Layout;
import org.eqsweep.jobs.internal.table.Table;

/** Makes views.parquet: the points of the report's pictures of the channels themselves. */
final class ChannelViews {
    private static final int MOST_CHANNELS = 12;

    private record Point(String view, String channel, String series, double x, double y) {}

    private ChannelViews() {}

    static Table of(Sweep sweep) {
        Map<Object, SweepRow> channels = new LinkedHashMap<>();
        for (SweepRow row : sweep.rows()) {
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
                .table(channels.values().stream().flatMap(ChannelViews::powerDelayProfile));
    }

    private static Stream<Point> powerDelayProfile(SweepRow row) {
        MultipathSource source = (MultipathSource) ((LinkCell) row.cell()).source();
        Settings settings = source.component().settings();
        List<Double> delays = MultipathChannel.delaysUs(settings);
        Taps gains = source.paths().amplitudes();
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
