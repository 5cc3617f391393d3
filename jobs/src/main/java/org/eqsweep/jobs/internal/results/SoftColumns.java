package org.eqsweep.jobs.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eqsweep.internal.link.ErrorScales;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.internal.tally.ErrorScale;
import org.eqsweep.internal.tally.Interval;
import org.eqsweep.internal.tally.Measure;
import org.eqsweep.internal.tally.Moments;
import org.eqsweep.jobs.internal.sweep.Sweep;
import org.eqsweep.jobs.internal.table.Layout;

/** The columns that soft outputs and codes add. */
final class SoftColumns {
    static final List<String> FIGURES = List.of(
            "gmi",
            "gmi_low",
            "gmi_high",
            "gmi_of",
            "coded_ber_mean",
            "coded_ber_low",
            "coded_ber_high",
            "fer",
            "fer_low",
            "fer_high");

    private record Figure(double mean, double low, double high) {
        static Figure ofRate(Moments errors, ErrorScale scale) {
            Interval interval = Interval.ofErrorRate(errors, scale);
            return new Figure(errors.mean() / scale.outOf(), interval.low(), interval.high());
        }
    }

    private SoftColumns() {}

    static void addTo(Layout<CellResult> layout, Sweep sweep) {
        if (sweep.rows().stream().anyMatch(row -> ((LinkCell) row.cell()).soft())) {
            add(layout, "gmi", "gmi", SoftColumns::information);
            layout.text(
                    "gmi_of",
                    result -> information(result)
                            .map(any -> result.tally().measured(Measure.GMI).isPresent() ? "ratios" : "hard decisions")
                            .orElse(null));
        }
        if (sweep.rows().stream()
                .anyMatch(row -> ((LinkCell) row.cell()).coding().isPresent())) {
            add(
                    layout,
                    "coded_ber_mean",
                    "coded_ber",
                    result -> result.tally()
                            .measured(Measure.CODED_ERRORS)
                            .map(errors -> Figure.ofRate(errors, new ErrorScales(cell(result)).finalBits())));
            add(
                    layout,
                    "fer",
                    "fer",
                    result -> result.tally()
                            .measured(Measure.FRAME_ERRORS)
                            .map(errors -> Figure.ofRate(errors, new ErrorScales(cell(result)).blocks())));
        }
    }

    private static void add(
            Layout<CellResult> layout, String mean, String prefix, Function<CellResult, Optional<Figure>> figure) {
        layout.number(mean, result -> figure.apply(result).map(Figure::mean).orElse(null))
                .number(
                        prefix + "_low",
                        result -> figure.apply(result).map(Figure::low).orElse(null))
                .number(
                        prefix + "_high",
                        result -> figure.apply(result).map(Figure::high).orElse(null));
    }

    /** Hard decisions make a binary symmetric channel of each bit, at the cell's BER. */
    private static Optional<Figure> information(CellResult result) {
        LinkCell cell = cell(result);
        if (!cell.soft() || cell.bitsPerTrial() == 0 || result.tally().keptTrials() == 0) {
            return Optional.empty();
        }
        int bits = cell.modulation().bitsPerSymbol();
        return result.tally()
                .measured(Measure.GMI)
                .map(gmi -> new Figure(
                        gmi.mean(),
                        Interval.ofMean(gmi).low(),
                        Math.min(bits, Interval.ofMean(gmi).high())))
                .or(() -> Optional.of(new Figure(
                        bits * capacity(result.tally().loss().mean() / cell.bitsPerTrial()),
                        bits * capacity(result.interval().high()),
                        bits * capacity(result.interval().low()))));
    }

    private static double capacity(double errorRate) {
        double p = Math.min(0.5, errorRate);
        return p == 0 ? 1 : 1 + (p * StrictMath.log(p) + (1 - p) * StrictMath.log1p(-p)) / StrictMath.log(2);
    }

    private static LinkCell cell(CellResult result) {
        return (LinkCell) result.row().cell();
    }
}
