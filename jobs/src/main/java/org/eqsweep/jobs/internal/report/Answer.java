package org.eqsweep.jobs.internal.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.eqsweep.jobs.internal.results.Summary;
import org.eqsweep.jobs.internal.table.Table.Line;

/**
 * The report's ranking for one channel: which method is best, whether its lead is real, and how far each is from the bound.
 *
 * @param rows under {@code header}, the best method first and the bounds last
 */
record Answer(String title, String verdict, List<String> header, List<List<String>> rows) {
    private static final List<Double> TARGETS = List.of(1e-2, 1e-3, 1e-4);
    private static final int MOST_ANSWERS = 24;

    /** A method, with its result at the compared noise level and all its results by rising SNR. */
    private record Entrant(String name, Line compared, List<Line> curve) {}

    static List<Answer> of(ReportRows cells, Omissions omissions) {
        Map<String, List<Line>> panels =
                cells.panels(cells.scored(), List.of(cells.summary().noiseColumn()));
        return omissions.first(panels.entrySet(), MOST_ANSWERS, "answers").stream()
                .map(panel -> of(cells, omissions, panel.getKey(), panel.getValue()))
                .toList();
    }

    private static Answer of(ReportRows cells, Omissions omissions, String title, List<Line> panel) {
        String noise = cells.summary().noiseColumn();
        Line any = cells.atComparedNoise(panel).get(0);
        List<Entrant> entrants = new ArrayList<>();
        cells.series(panel, List.of())
                .forEach((name, lines) -> lines.stream()
                        .filter(line -> Objects.equals(line.get(noise), any.get(noise)))
                        .findFirst()
                        .ifPresent(line -> entrants.add(new Entrant(
                                cells.marked(name, line),
                                line,
                                lines.stream()
                                        .sorted(Comparator.comparingDouble(each -> each.number(noise)))
                                        .toList()))));
        entrants.sort(Comparator.comparing((Entrant entrant) -> cells.isBound(entrant.compared))
                .thenComparingDouble(entrant -> loss(entrant.compared, "mean")));
        List<Entrant> bounds = entrants.stream()
                .filter(entrant -> cells.isBound(entrant.compared))
                .toList();
        List<Entrant> rivals = entrants.subList(0, entrants.size() - bounds.size());

        List<Double> covered = TARGETS.stream()
                .filter(target -> entrants.stream()
                        .anyMatch(entrant ->
                                crossing(entrant.curve, noise, target).isPresent()))
                .toList();
        List<String> header = new ArrayList<>(List.of(
                cells.summary().methodKind(), cells.summary().isPrediction() ? "gain (dB)" : "BER", "95% interval"));
        covered.forEach(target -> header.add("dB for " + format("%.0e", target)));
        List<List<String>> rows = new ArrayList<>();
        for (Entrant entrant : Stream.concat(
                        omissions.first(rivals, Figure.MOST_SERIES, "rows of answers").stream(),
                        bounds.stream().limit(4))
                .toList()) {
            boolean bound = cells.isBound(entrant.compared);
            List<String> row = new ArrayList<>(List.of(
                    entrant.name + (bound ? " (bound)" : ""), value(entrant.compared), interval(entrant.compared)));
            covered.forEach(target -> row.add(reach(entrant, bound ? List.of() : bounds, noise, target)));
            rows.add(row);
        }
        return new Answer(title + cells.noiseOf(any), verdict(rivals), header, rows);
    }

    private static String verdict(List<Entrant> ranked) {
        if (ranked.size() < 2) {
            return "";
        }
        Entrant best = ranked.get(0);
        List<String> close = ranked.stream()
                .skip(1)
                .filter(other -> !(loss(best.compared, "high") < loss(other.compared, "low")))
                .map(Entrant::name)
                .toList();
        if (close.isEmpty()) {
            return best.name + " is best, and its lead is beyond the intervals.";
        }
        List<String> tied = ranked.stream()
                .filter(each -> loss(each.compared, "mean") == loss(best.compared, "mean"))
                .map(Entrant::name)
                .toList();
        if (tied.size() > 1) {
            return (tied.size() > 3 ? String.valueOf(tied.size()) : String.join(" and ", tied)) + " tie for best.";
        }
        return best.name + " is best, but its lead is not beyond the intervals: "
                + (close.size() > 3 ? close.size() + " others" : String.join(" or ", close)) + " may be as good.";
    }

    /** The mean or a bound, on a scale where less is better. */
    private static double loss(Line line, String which) {
        String opposite = which.equals("high") ? "low" : which.equals("low") ? "high" : which;
        return line.get("ber_mean") != null ? line.number("ber_" + which) : -line.number("gain_db_" + opposite);
    }

    private static String value(Line line) {
        if (line.get("ber_mean") == null) {
            return format("%.2f", line.number("gain_db_mean"));
        }
        return line.number("ber_mean") == 0
                ? format("< %.1e", line.number("ber_high"))
                : format("%.2e", line.number("ber_mean"));
    }

    private static String interval(Line line) {
        if (line.get("gain_db_low") != null) {
            return format("%.2f to %.2f", line.number("gain_db_low"), line.number("gain_db_high"));
        }
        return line.number("ber_mean") > 0 ? shortExponents(Summary.berInterval(line)) : "";
    }

    /** The SNR at which a method reaches a BER, and in brackets how far that is from the best bound. */
    private static String reach(Entrant entrant, List<Entrant> bounds, String noise, double target) {
        OptionalDouble own = crossing(entrant.curve, noise, target);
        if (own.isEmpty()) {
            return entrant.curve.stream()
                    .filter(line -> line.number("ber_high") <= target)
                    .findFirst()
                    .map(line -> format("≤ %.1f", line.number(noise)))
                    .orElse("not reached");
        }
        OptionalDouble bound = bounds.stream()
                .flatMapToDouble(each -> crossing(each.curve, noise, target).stream())
                .min();
        return format("%.1f", own.getAsDouble())
                + (bound.isEmpty() ? "" : format(" (%+.1f)", own.getAsDouble() - bound.getAsDouble()));
    }

    /** Where log BER, taken as straight between neighbouring points with errors, first falls through the target. */
    static OptionalDouble crossing(List<Line> curve, String noise, double target) {
        for (int i = 1; i < curve.size(); i++) {
            double above = curve.get(i - 1).number("ber_mean");
            double below = curve.get(i).number("ber_mean");
            if (above > target && below <= target && below > 0 && curve.get(i).get(noise) != null) {
                double from = curve.get(i - 1).number(noise);
                return OptionalDouble.of(from
                        + (curve.get(i).number(noise) - from) * Math.log(above / target) / Math.log(above / below));
            }
        }
        return OptionalDouble.empty();
    }

    private static String format(String format, Object... numbers) {
        return shortExponents(String.format(Locale.ROOT, format, numbers));
    }

    private static String shortExponents(String text) {
        return text.replace("e-0", "e-").replace("e+00", "");
    }
}
