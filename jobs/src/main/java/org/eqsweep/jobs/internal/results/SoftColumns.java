package org.eqsweep.jobs.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.eqsweep.internal.link.ErrorScales;
import org.eqsweep.internal.link.LinkCell;
import org.eqsweep.internal.tally.ErrorScale;
import org.eqsweep.internal.tally.Information;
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
                            .map(any -> result.tally()
                                            .measured(Measure.information(0))
                                            .isPresent()
                                    ? "ratios"
                                    : "hard decisions")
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

    private static Optional<Figure> information(CellResult result) {
        LinkCell cell = cell(result);
        if (!cell.soft() || cell.bitsPerTrial() == 0 || result.tally().keptTrials() == 0) {
            return Optional.empty();
        }
        int bits = cell.modulation().bitsPerSymbol();
        Information information = Information.ofRatios(result.tally(), bits, new ErrorScales(cell).bits())
                .orElseGet(() -> Information.ofDecisions(
                        result.tally().loss().mean() / cell.bitsPerTrial(), result.interval(), bits));
        return Optional.of(new Figure(
                information.bits(),
                information.interval().low(),
                information.interval().high()));
    }

    private static LinkCell cell(CellResult result) {
        return (LinkCell) result.row().cell();
    }
}
