package org.eqsweep.internal.prediction;

import java.util.List;
import org.eqsweep.api.RandomStream;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.cell.Collector;
import org.eqsweep.internal.cell.Trace;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;
import org.jspecify.annotations.Nullable;

/** Runs cells that differ only in level, noise and predictor, one trial at a time, making their draws once. */
final class PredictionRunner implements Cell.Runner {
    private static final int CHUNK_LENGTH = 1024;

    private final PredictionCell shared;
    private final List<Collector> collectors;
    private final double signalRms;
    private final Samples samples = new Samples(new double[CHUNK_LENGTH], new double[CHUNK_LENGTH]);
    private final Samples noise = new Samples(new double[CHUNK_LENGTH], new double[CHUNK_LENGTH]);

    record Samples(double[] re, double[] im) {}

    PredictionRunner(PredictionCell any, List<Collector> collectors) {
        this.shared = any;
        this.collectors = collectors;
        signalRms = any.signalType().rms(any.signal().settings());
    }

    @Override
    public void run(int firstTrial, int count) {
        for (int i = 0; i < count; i++) {
            runTrial(firstTrial + i, null);
        }
    }

    void runTrial(int trial, @Nullable Trace trace) {
        Signal signal = shared.signalType().create(shared.signal().settings(), stream(trial, Purpose.SYMBOLS));
        RandomStream noiseRe = stream(trial, Purpose.NOISE_RE);
        RandomStream noiseIm = stream(trial, Purpose.NOISE_IM);
        List<PredictionTrial> trials = collectors.stream()
                .map(collector -> new PredictionTrial(collector, signalRms, stream(trial, Purpose.RECEIVER), trace))
                .toList();

        for (long left = shared.length(); left > 0; left -= CHUNK_LENGTH) {
            int count = (int) Math.min(left, CHUNK_LENGTH);
            signal.read(samples.re, samples.im, count);
            for (int t = 0; t < count; t++) {
                noise.re[t] = noiseRe.gaussian();
                noise.im[t] = noiseIm.gaussian();
            }
            for (int i = 0; i < trials.size(); i++) {
                long start = System.nanoTime();
                trials.get(i).take(samples, noise, count);
                collectors.get(i).charge(System.nanoTime() - start);
            }
        }
        for (int i = 0; i < trials.size(); i++) {
            collectors.get(i).add(trials.get(i).result(trial));
        }
    }

    private RandomStream stream(int trial, Purpose purpose) {
        return new SeededStream(shared.seed(), trial, purpose);
    }
}
