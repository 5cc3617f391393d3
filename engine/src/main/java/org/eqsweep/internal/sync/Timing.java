package org.eqsweep.internal.sync;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.kalman.KalmanFilter;
import org.eqsweep.internal.sync.Synchronizer.Match;
import org.eqsweep.internal.text.Decimals;
import org.eqsweep.internal.text.Names;

/**
 * Where the symbols lie in a capture.
 *
 * @param capture turned so that the strongest tap is real and positive
 * @param peak the sample at which symbol 0 is strongest; negative if the capture starts later
 * @param precursors how many of the assumed taps come before the strongest
 */
public record Timing(Capture capture, int samplesPerSymbol, long peak, int precursors) implements Serializable {
    /** Lines a capture up with its known symbols, for a channel of so many taps. Nothing if they do not correlate. */
    public static Optional<Timing> find(
            Capture capture, Samples symbols, Modulation modulation, int samplesPerSymbol, int length) {
        List<Capture> readings = modulation.isComplex()
                ? List.of(capture, new Capture(capture.samples(), capture.level(), true, 1, 0))
                : List.of(capture);
        for (int reach : Synchronizer.reaches()) {
            for (Capture reading : readings) {
                Synchronizer synchronizer = new Synchronizer(reading, symbols, modulation, samplesPerSymbol);
                Optional<Match> found = synchronizer.search(reach);
                if (found.isPresent()) {
                    Match match = found.get();
                    double size = match.size();
                    Capture turned = new Capture(
                            reading.samples(),
                            reading.level(),
                            reading.mirrored(),
                            match.re() / size,
                            -match.im() / size);
                    return Optional.of(new Timing(
                            turned.levelledOver(match.sample(), symbols.count() * samplesPerSymbol, samplesPerSymbol),
                            samplesPerSymbol,
                            match.sample(),
                            precursors(synchronizer, match.sample(), samplesPerSymbol, length)));
                }
            }
        }
        return Optional.empty();
    }

    /** With no known symbols: from the capture's start, at the sampling phase with the most power. */
    public static Timing blind(Capture capture, int samplesPerSymbol) {
        double[] power = new double[samplesPerSymbol];
        long count = Math.min(capture.samples().count() / samplesPerSymbol, Synchronizer.FARTHEST_SYMBOLS)
                * samplesPerSymbol;
        Capture.Reader reader = capture.reader(count);
        for (int i = 0; i < count; i++) {
            reader.moveTo(i);
            power[i % samplesPerSymbol] += reader.re() * reader.re() + reader.im() * reader.im();
        }
        int phase = IntStream.range(0, samplesPerSymbol)
                .boxed()
                .max(Comparator.comparingDouble(i -> power[i]))
                .orElseThrow();
        return new Timing(capture, samplesPerSymbol, phase, 0);
    }

    /** Places the window of taps, around the strongest, where it holds the most energy. */
    private static int precursors(Synchronizer synchronizer, long peak, int samplesPerSymbol, int length) {
        long span = (length - 1L) * samplesPerSymbol;
        List<Match> taps = synchronizer.correlate(peak - span, peak + span);
        ToDoubleFunction<Integer> energy = before -> {
            double sum = 0;
            for (int tap = 0; tap < length; tap++) {
                sum += taps.get((length - 1 - before + tap) * samplesPerSymbol).strength();
            }
            return sum;
        };
        return IntStream.range(0, length)
                .boxed()
                .max(Comparator.comparingDouble(energy))
                .orElseThrow();
    }

    /** Says where the search went. */
    public static String noMatch() {
        return "no match: the known symbols do not correlate with the samples at any delay up to "
                + Synchronizer.FARTHEST_SYMBOLS
                + " symbols. Check the modulation and samples_per_symbol, and that carrier and clock are recovered.";
    }

    /** The first known symbol that is in the capture. */
    public long firstSymbol() {
        return Math.max(0, -Math.floorDiv(peak, samplesPerSymbol));
    }

    /** The symbol after the last that is in the capture. */
    public long endSymbol() {
        return Math.floorDiv(capture.samples().count() - 1 - peak, samplesPerSymbol) + 1;
    }

    /** For an equalizer that decides too early to wait for the strongest tap, the window starts later. */
    public Timing forDelay(int delay) {
        return new Timing(capture, samplesPerSymbol, peak, Math.min(precursors, delay));
    }

    /**
     * The position of one of a symbol period's samples, for an equalizer that takes so many of them: either all, which
     * then lie around the best sampling phase, or that phase alone.
     */
    public long sample(long period, int index, int taken) {
        return peak + (period - precursors) * samplesPerSymbol + index - taken / 2;
    }

    /** The carrier phase that was found, and removed. */
    public double rotationDegrees() {
        double degrees = Math.rint(StrictMath.atan2(-capture.sin(), capture.cos()) * 1800 / Math.PI) / 10 + 0.0;
        return degrees == -180 ? 180 : degrees;
    }

    /** What was found, in words. */
    public String describe() {
        String turn = capture.level().isComplex()
                ? "rotation " + Decimals.text(rotationDegrees()) + " degrees"
                : capture.cos() < 0 ? "sign inverted" : "sign as given";
        return "delay " + Names.counted(peak, "sample") + ", " + turn
                + (capture.mirrored() ? ", spectrum inverted (I and Q swapped)" : "");
    }

    /**
     * The variance of what a channel of so many taps leaves unexplained, from a least-squares fit to the first training
     * symbols. Very short training is stretched to ten symbols a tap, as far as they are known.
     */
    public double estimateNoise(Samples symbols, Modulation modulation, int length, long trainSymbols) {
        int count = (int) Math.min(
                Math.min(symbols.count(), endSymbol()) - firstSymbol(),
                Math.max(10L * length, Math.min(trainSymbols, 4096)));
        KalmanFilter taps = new KalmanFilter(length, true, 1e4);
        SampleCursor known = new SampleCursor(symbols, count);
        Capture.Reader reader = capture.reader((long) count * samplesPerSymbol);
        double[] re = new double[length];
        double[] im = new double[length];
        double residual = 0;
        for (int k = 0; k < count; k++) {
            System.arraycopy(re, 0, re, 1, length - 1);
            System.arraycopy(im, 0, im, 1, length - 1);
            re[0] = modulation.re(known.symbolAt(firstSymbol() + k));
            im[0] = modulation.im(known.symbolAt(firstSymbol() + k));
            if (k >= length - 1) {
                reader.moveTo(sample(firstSymbol() + k, 0, 1));
                double errorRe = reader.re() - taps.predictRe(re, im);
                double errorIm = reader.im() - taps.predictIm(re, im);
                double variance = 1 + taps.project(re, im);
                taps.correct(variance, errorRe, errorIm);
                residual += (errorRe * errorRe + errorIm * errorIm) / variance; // These sum to the fit's squared error.
            }
        }
        return Math.max(1e-6, residual / Math.max(1, count - 2 * length + 1));
    }
}
