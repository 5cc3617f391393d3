package org.eqsweep.internal.link;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.internal.cell.Cell;
import org.eqsweep.internal.cell.Trace;
import org.eqsweep.internal.equalizer.Inspectable;
import org.eqsweep.internal.equalizer.TapEstimator;
import org.eqsweep.internal.link.Scorer.Alignment;
import org.eqsweep.internal.tally.TrialResult;

/** Runs one trial a symbol period at a time, and lays each symbol's decision beside what was sent and received with it. */
final class LinkReplay {
    private final LinkCell cell;
    private final Alignment alignment;
    private final Bank bank;
    private final Reception reception;
    private final Trace trace;
    private final double[] tapsRe;
    private final double[] tapsIm;

    /** Rows whose symbols have been sent and not yet decided on. */
    private final Deque<Map<String, Object>> undecided = new ArrayDeque<>();

    private LinkReplay(LinkCell cell, Alignment alignment, Bank bank, Trace trace) {
        this.cell = cell;
        this.alignment = alignment;
        this.bank = bank;
        this.trace = trace;
        reception = new Reception(cell);
        tapsRe = new double[cell.source().length()];
        tapsIm = new double[tapsRe.length];
    }

    /** The trial runs twice: first as the sweep ran it, for its result and, if it is blind, its rotation and delay. */
    static TrialResult run(LinkCell cell, int trial, Trace trace) {
        Draws draws = new Draws(cell);
        Pass first = new Pass(cell, draws.forReceivers(trial, 1), false);
        Reception reception = new Reception(cell);
        draws.stream(trial, 1, first.reach(), first.needsTaps(), chunk -> first.take(chunk, reception));

        LinkReplay replay =
                new LinkReplay(cell, first.alignment(0), Bank.of(cell, draws.forReceivers(trial, 1), false), trace);
        draws.stream(trial, 1, first.alignment(0).lag(), cell.source().knowsTaps(), replay::take);
        return first.result(0, trial);
    }

    private void take(Chunk chunk) {
        reception.addNoise(chunk, cell.noiseVariance());
        for (int t = 0; t < chunk.count; t++) {
            Map<String, Object> row = sentAndReceived(chunk, t);
            Optional<Equalizer> plain =
                    bank instanceof PlainBank equalizers ? Optional.of(equalizers.equalizer(0)) : Optional.empty();
            plain.filter(TapEstimator.class::isInstance)
                    .ifPresent(estimator -> putBestEstimate((TapEstimator) estimator, row));
            bank.equalize(chunk, t, t + 1, reception);
            bank.decide(t, t + 1, reception);
            plain.filter(Inspectable.class::isInstance).ifPresent(shown -> ((Inspectable) shown).inspect(row::put));
            undecided.add(row);
            if (undecided.size() > alignment.lag()) {
                trace.add(decided(undecided.remove(), t * Cell.BATCH));
            }
        }
    }

    /** Holds a place for each value that comes with the decision, to keep the order of the columns. */
    private Map<String, Object> sentAndReceived(Chunk chunk, int t) {
        long symbol = chunk.start + t;
        int sample = chunk.sampleAt(t, chunk.samplesPerSymbol / 2, 0);
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("symbol", symbol);
        row.put("sent", (long) chunk.sent[chunk.sentAt(t, 0)]);
        row.put("decision", 0L);
        row.put("received_re", reception.receivedRe[sample]);
        row.put("received_im", reception.receivedIm[sample]);
        row.put("output_re", Double.NaN);
        row.put("output_im", Double.NaN);
        row.put("scored", symbol >= cell.frame().firstScored());
        row.put("sent_re", chunk.sentRe[chunk.sentAt(t, 0)]);
        row.put("sent_im", chunk.sentIm[chunk.sentAt(t, 0)]);
        if (chunk.keepsTaps()) {
            chunk.copyTaps(t, 0, tapsRe, tapsIm);
            putTaps("tap_", row);
        }
        return row;
    }

    private void putBestEstimate(TapEstimator estimator, Map<String, Object> row) {
        int best = IntStream.range(0, estimator.estimates())
                .boxed()
                .max(Comparator.comparingDouble(estimator::probability))
                .orElseThrow();
        Arrays.fill(tapsRe, 0);
        Arrays.fill(tapsIm, 0);
        estimator.copyTaps(best, tapsRe, tapsIm);
        putTaps("estimate_", row);
    }

    private void putTaps(String prefix, Map<String, Object> row) {
        for (int tap = 0; tap < tapsRe.length; tap++) {
            row.put(prefix + tap + "_re", tapsRe[tap]);
            row.put(prefix + tap + "_im", tapsIm[tap]);
        }
    }

    private Map<String, Object> decided(Map<String, Object> row, int at) {
        Rotation rotation = alignment.rotation();
        row.put("decision", (long) rotation.symbol(reception.decision[at]));
        if (!cell.has(EqualizerType.Trait.DECISIONS_ONLY)) {
            row.put("output_re", rotation.re(reception.outputRe[at], reception.outputIm[at]));
            row.put("output_im", rotation.im(reception.outputRe[at], reception.outputIm[at]) + 0.0);
        }
        return row;
    }
}
