package org.eqsweep.internal.monitor;

import java.util.List;
import java.util.stream.Stream;
import org.eqsweep.api.Link;
import org.eqsweep.internal.dsp.CrossCorrelation;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.Symbols;
import org.eqsweep.internal.receiver.ReceiverBuffers;
import org.eqsweep.internal.source.Chunk;
import org.eqsweep.internal.source.Frame;

/**
 * Counts the errors of a blind equalizer, which may lock on any rotation of the constellation and at another delay than its own. For
 * each delay it counts every pair of decided and sent symbol, and at the end takes the one rotation and delay with the fewest bit
 * errors. Its memory does not grow with the trial's length.
 */
public final class BlindErrorMonitor implements Monitor {
    /** Bounds the counts of one trial, and with that how far from its own delay an equalizer is looked for. */
    private static final int MAX_BYTES = 3 << 20;

    private final Frame frame;
    private final List<Rotation> rotations;
    private final int size;
    private final int delay;
    private final int shortestLag;
    private final int reach;
    private final List<Counts> byLane;

    /** Each by lag from the shortest: pairs by decided · size + sent; and Σ |y|² + |s|² and Σ y s*, which give the squared error. */
    private record Counts(long[][] pairs, double[] energy, CrossCorrelation correlation) {}

    public BlindErrorMonitor(Link link, Frame frame, int delay, int trials) {
        this.frame = frame;
        this.delay = delay;
        rotations = Rotation.symmetries(link.modulation());
        size = link.modulation().size();
        int shift = Math.min(Math.max(delay, link.length() - 1), MAX_BYTES / (2 * Long.BYTES * size * size));
        shortestLag = Math.max(0, delay - shift);
        reach = delay + shift;
        int lags = reach - shortestLag + 1;
        byLane = Stream.generate(
                        () -> new Counts(new long[lags][size * size], new double[lags], new CrossCorrelation(lags)))
                .limit(trials)
                .toList();
    }

    @Override
    public int reach() {
        return reach;
    }

    @Override
    public void watch(Chunk chunk, ReceiverBuffers buffers) {
        LaneArray outputs = buffers.outputs().soft();
        Symbols decided = buffers.outputs().decisions();
        Symbols sent = chunk.sent();
        for (int lane = 0; lane < byLane.size(); lane++) {
            Counts counts = byLane.get(lane);
            for (int lag = shortestLag, i = 0; lag <= reach; lag++, i++) {
                for (int t = chunk.clamp(frame.firstScored() + lag), end = chunk.clamp(frame.length() + lag);
                        t < end;
                        t++) {
                    counts.pairs[i][decided.index(t, lane) * size + sent.index(t - lag, lane)]++;
                    double yRe = outputs.re(t, lane);
                    double yIm = outputs.im(t, lane);
                    double sRe = sent.points().re(t - lag, lane);
                    double sIm = sent.points().im(t - lag, lane);
                    counts.energy[i] += yRe * yRe + yIm * yIm + sRe * sRe + sIm * sIm;
                    counts.correlation.add(i, yRe, yIm, sRe, sIm);
                }
            }
        }
    }

    /** The alignment with the fewest bit errors. */
    public Alignment alignment(int lane) {
        Alignment best = new Alignment(delay, rotations.get(0));
        long fewest = measure(lane, best, new Measurements()).bitErrors;
        for (int lag = shortestLag; lag <= reach; lag++) {
            for (Rotation rotation : rotations) {
                long errors = measure(lane, new Alignment(lag, rotation), new Measurements()).bitErrors;
                if (errors < fewest) {
                    fewest = errors;
                    best = new Alignment(lag, rotation);
                }
            }
        }
        return best;
    }

    @Override
    public void report(int lane, Measurements to) {
        measure(lane, alignment(lane), to);
    }

    private Measurements measure(int lane, Alignment alignment, Measurements to) {
        Counts counts = byLane.get(lane);
        int i = alignment.lag() - shortestLag;
        for (int decided = 0; decided < size; decided++) {
            int rotated = alignment.rotation().symbol(decided);
            for (int sent = 0; sent < size; sent++) {
                long pairs = counts.pairs[i][decided * size + sent];
                to.bitErrors += pairs * Integer.bitCount(rotated ^ sent);
                to.symbolErrors += rotated == sent ? 0 : pairs;
            }
        }
        double agreement = alignment.rotation().re(counts.correlation.re(i), counts.correlation.im(i));
        to.squaredError = Math.max(0, counts.energy[i] - 2 * agreement);
        return to;
    }
}
