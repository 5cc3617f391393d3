package org.eqsweep.testing;

import java.util.List;
import java.util.Map;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.prediction.PredictionCell;
import org.eqsweep.internal.prediction.PredictionKeys;
import org.eqsweep.internal.prediction.SignalType;

/** One prediction cell, set up with the keys of a sweep file and run without Spark. Keys and values alternate. */
public record Prediction(String signal, Map<String, Object> top) {
    public static Prediction of(String signal, Object... keysAndValues) {
        return new Prediction(signal, Experiment.map(keysAndValues));
    }

    public PredictionCell cell(String predictor, Object... keysAndValues) {
        SignalType type = PredictionKeys.SIGNALS.get(signal);
        return PredictionCell.of(
                Settings.resolve("a sweep", PredictionKeys.ALL, top, null),
                Catalog.component(type, Settings.resolve(signal, type.keys(), Map.of(), null)),
                PredictionKeys.PREDICTORS.get(predictor),
                Experiment.map(keysAndValues));
    }

    public Outcome run(int trials, String predictor, Object... keysAndValues) {
        return Experiment.run(List.of(cell(predictor, keysAndValues)), 0, trials, 0)
                .get(0);
    }

    public Estimate gainDb(int trials, String predictor, Object... keysAndValues) {
        return run(trials, predictor, keysAndValues).mean(trial -> -trial.loss());
    }
}
