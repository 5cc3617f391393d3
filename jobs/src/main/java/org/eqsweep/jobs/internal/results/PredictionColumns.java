package org.eqsweep.jobs.internal.results;

import java.util.Set;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.prediction.PredictionCell;
import org.eqsweep.internal.tally.Interval;
import org.eqsweep.internal.tally.Tally;
import org.eqsweep.internal.text.Literals;
import org.eqsweep.jobs.internal.sweep.Sweep;
import org.eqsweep.jobs.internal.table.Layout;

/** The columns of a prediction sweep's tables. A tally's loss is minus the gain. */
final class PredictionColumns implements StudyColumns {
    @Override
    public String tableName() {
        return "prediction";
    }

    @Override
    public Interval interval(Cell cell, Tally tally) {
        return Interval.ofMean(tally.loss());
    }

    @Override
    public Layout<CellResult> main(Sweep sweep) {
        Layout<CellResult> layout = new Layout<CellResult>()
                .text("cell_id", result -> result.row().id())
                .text("label", result -> result.label("predictor"))
                .count("seed", result -> cell(result).seed())
                .text("signal", result -> cell(result).signal().type())
                .number("snr_db", result -> cell(result).snrDb())
                .text("predictor", result -> cell(result).predictor().type())
                .text("trainer", result -> cell(result).predictorType().trainer())
                .count("skip_samples", result -> cell(result).skipSamples())
                .count("test_samples", result -> cell(result).testSamples())
                .count("trials", result -> result.tally().trials())
                .number("gain_db_mean", result -> -result.tally().loss().mean())
                .number("gain_db_std", result -> Math.sqrt(result.tally().loss().variance()))
                .number("gain_db_low", result -> -result.interval().high())
                .number("gain_db_high", result -> -result.interval().low())
                .number("mse_db", result -> Layout.decibels(result.tally().meanSquaredError()))
                .count("diverged_trials", result -> result.tally().divergedTrials())
                .count("worst_trial", CellResult::worstTrial)
                .text("stop_reason", result -> result.verdict().reason())
                .text("params", result -> Literals.json(cell(result).params()));
        VaryingKeys.addTo(layout, sweep, Set.of());
        return layout;
    }

    @Override
    public Layout<Bin> curves() {
        return new Layout<Bin>()
                .text("cell_id", Bin::cellId)
                .count("symbol", Bin::first)
                .number("mse_db", Bin::meanSquaredErrorDb)
                .number("ber", bin -> null)
                .number("tap_error_db", bin -> null);
    }

    @Override
    public Layout<Trial> trials(Sweep sweep) {
        return new Layout<Trial>()
                .text("cell_id", Trial::cellId)
                .count("trial", trial -> trial.result().trial())
                .number("gain_db", trial -> -trial.result().loss())
                .number("mse_db", trial -> Layout.decibels(trial.result().meanSquaredError()))
                .flag("diverged", trial -> trial.result().diverged());
    }

    private static PredictionCell cell(CellResult result) {
        return (PredictionCell) result.row().cell();
    }
}
