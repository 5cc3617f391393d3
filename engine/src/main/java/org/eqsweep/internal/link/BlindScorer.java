package org.eqsweep.internal.link;

import static org.eqsweep.internal.cell.Cell.BATCH;

import java.util.Arrays;
import java.util.List;

/**
 * Scores a blind equalizer, which may lock on any rotation of the constellation and at another delay than its own. For
 * each delay it counts every pair of decided and sent symbol, and at the end takes the one rotation and delay with the
 * fewest bit errors. Its memory does not grow with the trial's length.
 */
final class BlindScorer implements Scorer {
    /** Bounds the counts of one trial, and with that how far from its own delay an equalizer is looked for. */
    private static final int MAX_BYTES = 3 << 20;

    private final Frame frame;
    private final List<Rotation> rotations;
    private final int size;
    private final int delay;
    private final int shortestLag;
    private final int reach;

    /** By lane, and by lag from the shortest. */
    private final Counts[][] counts;

    private static final class Counts {
        /** By decided · size + sent. */
        final long[] pairs;

        /** Σ |y|² + |s|², and Σ y s*: from these the squared error under any rotation follows. */
        double energy;

        double correlationRe;
        double correlationIm;

        Counts(int size) {
            pairs = new long[size * size];
        }
    }

    BlindScorer(LinkCell cell, int delay, int lanes) {
        this.delay = delay;
        frame = cell.frame();
        rotations = Rotation.symmetries(cell.modulation());
        size = cell.modulation().size();
        int shift = Math.min(Math.max(delay, cell.source().length() - 1), MAX_BYTES / (2 * Long.BYTES * size * size));
        shortestLag = Math.max(0, delay - shift);
        reach = delay + shift;
        counts = new Counts[lanes][reach - shortestLag + 1];
        for (Counts[] lane : counts) {
            Arrays.setAll(lane, lag -> new Counts(size));
        }
    }

    @Override
    public int reach() {
        return reach;
    }

    @Override
    public void score(Chunk chunk, Reception reception) {
        for (int lane = 0; lane < counts.length; lane++) {
            for (int lag = shortestLag; lag <= reach; lag++) {
                Counts count = counts[lane][lag - shortestLag];
                int toSent = chunk.sentAt(-lag, 0);
                int end = chunk.clamp(frame.length() + lag) * BATCH;
                for (int at = chunk.clamp(frame.firstScored() + lag) * BATCH + lane; at < end; at += BATCH) {
                    count.pairs[reception.decision[at] * size + chunk.sent[at + toSent]]++;
                    double yRe = reception.outputRe[at];
                    double yIm = reception.outputIm[at];
                    double sRe = chunk.sentRe[at + toSent];
                    double sIm = chunk.sentIm[at + toSent];
                    count.energy += yRe * yRe + yIm * yIm + sRe * sRe + sIm * sIm;
                    count.correlationRe += yRe * sRe + yIm * sIm;
                    count.correlationIm += yIm * sRe - yRe * sIm;
                }
            }
        }
    }

    @Override
    public Score result(int lane) {
        Score best = under(lane, new Alignment(delay, rotations.get(0)));
        for (int lag = shortestLag; lag <= reach; lag++) {
            for (Rotation rotation : rotations) {
                Score score = under(lane, new Alignment(lag, rotation));
                best = score.bitErrors() < best.bitErrors() ? score : best;
            }
        }
        return best;
    }

    private Score under(int lane, Alignment alignment) {
        Counts count = counts[lane][alignment.lag() - shortestLag];
        long bitErrors = 0;
        long symbolErrors = 0;
        for (int decided = 0; decided < size; decided++) {
            int rotated = alignment.rotation().symbol(decided);
            for (int sent = 0; sent < size; sent++) {
                long pairs = count.pairs[decided * size + sent];
                bitErrors += pairs * Integer.bitCount(rotated ^ sent);
                symbolErrors += rotated == sent ? 0 : pairs;
            }
        }
        double squaredError = count.energy - 2 * alignment.rotation().re(count.correlationRe, count.correlationIm);
        return new Score(bitErrors, symbolErrors, Math.max(0, squaredError), alignment);
    }
}
