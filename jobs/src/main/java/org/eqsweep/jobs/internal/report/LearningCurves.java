package org.eqsweep.jobs.internal.report;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.eqsweep.internal.text.Decimals;
import org.eqsweep.jobs.internal.files.Location;
import org.eqsweep.jobs.internal.report.Figure.Axis;
import org.eqsweep.jobs.internal.report.Figure.Panel;
import org.eqsweep.jobs.internal.report.Figure.Point;
import org.eqsweep.jobs.internal.report.Figure.Scale;
import org.eqsweep.jobs.internal.report.Figure.Series;
import org.eqsweep.jobs.internal.table.ParquetTables;
import org.eqsweep.jobs.internal.table.Table.Line;

/** The figures of curves.parquet. Only the curves that are drawn are kept in memory. */
final class LearningCurves {
    private static final int MOST_BINS = 600;

    private final ReportRows cells;

    /** The cell of each series, by panel. */
    private final Map<String, Map<String, Line>> shown = new LinkedHashMap<>();

    private final Map<String, List<Line>> binsOfCell;

    LearningCurves(ReportRows cells, Omissions omissions, Location file) throws IOException {
        this.cells = cells;
        Map<String, List<Line>> panels = cells.panels(cells.summary().table().lines(), List.of());
        for (Map.Entry<String, List<Line>> panel :
                omissions.first(panels.entrySet(), Figure.MOST_PANELS, "panels of learning curves")) {
            Map<String, Line> series = new LinkedHashMap<>();
            omissions
                    .first(cells.series(panel.getValue(), List.of()).entrySet(), Figure.MOST_SERIES, "learning curves")
                    .forEach(
                            lines -> series.put(lines.getKey(), lines.getValue().get(0)));
            shown.put(panel.getKey(), series);
        }
        Set<String> ids = shown.values().stream()
                .flatMap(series -> series.values().stream())
                .map(line -> line.text("cell_id"))
                .collect(Collectors.toSet());
        binsOfCell = ParquetTables.read(file, bin -> ids.contains(bin.text("cell_id"))).lines().stream()
                .collect(Collectors.groupingBy(bin -> bin.text("cell_id")));
    }

    /** BER is drawn only where a detector has no squared error to show. */
    List<Figure> figures() {
        boolean decisionsOnly =
                binsOfCell.values().stream().anyMatch(bins -> bins.get(0).get("mse_db") == null);
        return Stream.of(
                        figure("Learning curves", "mse_db", new Axis("MSE (dB)", Scale.LINEAR)),
                        figure(
                                "Error of the tap estimates",
                                "tap_error_db",
                                new Axis("Squared error a tap (dB)", Scale.LINEAR)),
                        decisionsOnly
                                ? figure("BER as the trial goes on", "ber", new Axis("BER", Scale.LOG))
                                : Optional.<Figure>empty())
                .flatMap(Optional::stream)
                .sorted(Comparator.comparing(
                        figure -> figure.panels().get(0).series().size() == 1)) // Comparisons come first.
                .toList();
    }

    private Optional<Figure> figure(String title, String column, Axis y) {
        List<Panel> panels = new ArrayList<>();
        shown.forEach((panel, lines) -> {
            List<Series> series = new ArrayList<>();
            lines.forEach((name, line) -> {
                List<Point> points = points(binsOfCell.getOrDefault(line.text("cell_id"), List.of()), column);
                if (!points.isEmpty()) {
                    series.add(cells.series(name, line, points.size() == 1, points));
                }
            });
            if (!series.isEmpty()) {
                panels.add(new Panel(panel, series));
            }
        });
        Axis x = new Axis(cells.summary().isPrediction() ? "Sample" : "Symbol", Scale.LINEAR);
        return panels.isEmpty()
                ? Optional.empty()
                : Optional.of(new Figure(title, "Means over all trials.", x, y, panels));
    }

    /** Where there are too many bins, neighbours are averaged, as powers and not as decibels. */
    private static List<Point> points(List<Line> bins, String column) {
        boolean decibels = column.endsWith("_db");
        int step = (bins.size() - 1) / MOST_BINS + 1;
        List<Point> points = new ArrayList<>();
        for (int first = 0; first < bins.size(); first += step) {
            double mean = bins.subList(first, Math.min(bins.size(), first + step)).stream()
                    .mapToDouble(bin -> decibels ? Math.pow(10, bin.number(column) / 10) : bin.number(column))
                    .average()
                    .orElseThrow();
            if (mean > 0 && Double.isFinite(mean)) {
                points.add(new Point(
                        bins.get(first).number("symbol"),
                        Decimals.round(decibels ? 10 * Math.log10(mean) : mean, 4),
                        null,
                        null,
                        false,
                        null));
            }
        }
        return points;
    }
}
