package org.eqsweep.internal.prediction;

import java.util.LinkedHashMap;
import java.util.Map;
import org.eqsweep.api.Predictor;
import org.eqsweep.api.RandomStream;
import org.eqsweep.internal.cell.Collector;
import org.eqsweep.internal.cell.Trace;
import org.eqsweep.internal.prediction.PredictionRunner.Samples;
import org.eqsweep.internal.tally.Curve;
import org.eqsweep.internal.tally.TrialResult;
import org.jspecify.annotations.Nullable;

/** Runs one predictor on one trial: it scales the signal, adds noise, and measures the prediction gain and the learning curve. */
final class PredictionTrial {
    private final PredictionCell cell;
    private final Predictor predictor;
    private final Curve curve;
    private final long binLength;
    private final double signalScale;
    private final double noiseScale;
    private final @Nullable Trace trace;

    private long time;
    private double binSquaredError;

    /** Over the scored samples. */
    private double squaredError;

    private double sumRe;
    private double sumIm;
    private double energy;

    PredictionTrial(Collector collector, double signalRms, RandomStream random, @Nullable Trace trace) {
        this.trace = trace;
        cell = (PredictionCell) collector.cell();
        predictor = cell.predictorType().create(cell.predictor().settings(), random);
        curve = collector.tally().curve();
        binLength = collector.curveBin();
        double noiseRatio = cell.noiseRatio();
        double cleanRms = cell.rms() / Math.sqrt(1 + noiseRatio);
        signalScale = cleanRms / signalRms;
        noiseScale = cleanRms * Math.sqrt(noiseRatio / 2);
    }

    /** Takes the next samples, and noise with unit variance in each part. */
    void take(Samples signal, Samples noise, int count) {
        for (int t = 0; t < count; t++, time++) {
            double re = signalScale * signal.re()[t] + noiseScale * noise.re()[t];
            double im = signalScale * signal.im()[t] + noiseScale * noise.im()[t];
            predictor.predict();
            double errorRe = re - predictor.outputRe();
            double errorIm = im - predictor.outputIm();
            if (trace != null) {
                trace.add(row(re, im));
            }
            predictor.observe(re, im);

            double square = errorRe * errorRe + errorIm * errorIm;
            if (time >= cell.skipSamples()) {
                squaredError += square;
                sumRe += re;
                sumIm += im;
                energy += re * re + im * im;
            }
            if (binLength > 0) {
                addToCurve(square);
            }
        }
    }

    private Map<String, Object> row(double re, double im) {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("symbol", time);
        row.put("received_re", re);
        row.put("received_im", im);
        row.put("output_re", predictor.outputRe());
        row.put("output_im", predictor.outputIm());
        row.put("scored", time >= cell.skipSamples());
        return row;
    }

    private void addToCurve(double square) {
        binSquaredError += square;
        if ((time + 1) % binLength == 0 || time + 1 == cell.length()) {
            curve.add((int) (time / binLength), 0, binSquaredError);
            binSquaredError = 0;
        }
    }

    /** A prediction that is not finite makes the error infinite, and the gain minus infinity. */
    TrialResult result(int trial) {
        double count = (double) cell.testSamples();
        double variance = Math.max(0, energy - (sumRe * sumRe + sumIm * sumIm) / count) / count;
        double meanSquaredError = Double.isNaN(squaredError) ? Double.POSITIVE_INFINITY : squaredError / count;
        double gainDb = 10 * StrictMath.log10(variance / meanSquaredError); // Goh and Mandic, eq. 5.4
        boolean diverged = !predictor.isFinite() || Double.isInfinite(meanSquaredError);
        return new TrialResult(trial, -gainDb, 0, 0, meanSquaredError, diverged, false);
    }
}
