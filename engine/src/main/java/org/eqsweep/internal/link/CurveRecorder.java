package org.eqsweep.internal.link;

import static org.eqsweep.internal.cell.Cell.BATCH;

import java.util.Arrays;
import org.eqsweep.internal.link.Scorer.Alignment;
import org.eqsweep.internal.tally.Curve;

/** Adds one trial to a learning curve, over all its symbols. */
final class CurveRecorder {
    private final Curve curve;
    private final long binLength;
    private final long length;
    private final int lane;
    private final Alignment alignment;
    private final int[] rotated;

    /** Totals of the bins that are under way. */
    private long bitErrors;

    private double squaredError;
    private double tapError;

    CurveRecorder(Curve curve, long binLength, long length, int lane, Alignment alignment) {
        this.curve = curve;
        this.binLength = binLength;
        this.length = length;
        this.lane = lane;
        this.alignment = alignment;
        rotated = new int[alignment.rotation().modulation().size()];
        Arrays.setAll(rotated, alignment.rotation()::symbol);
    }

    void recordOutputs(Chunk chunk, Reception reception) {
        int lag = alignment.lag();
        Rotation rotation = alignment.rotation();
        for (int t = chunk.clamp(lag); t < chunk.clamp(length + lag); t++) {
            int at = t * BATCH + lane;
            int sentAt = chunk.sentAt(t - lag, lane);
            double outputIm = chunk.complex ? reception.outputIm[at] : 0;
            double errorRe = rotation.re(reception.outputRe[at], outputIm) - chunk.sentRe[sentAt];
            double errorIm = rotation.im(reception.outputRe[at], outputIm) - chunk.sentIm[sentAt];
            bitErrors += Integer.bitCount(rotated[reception.decision[at]] ^ chunk.sent[sentAt]);
            squaredError += errorRe * errorRe + errorIm * errorIm;
            long symbol = chunk.start + t - lag;
            if (endsBin(symbol)) {
                curve.add((int) (symbol / binLength), bitErrors, squaredError);
                bitErrors = 0;
                squaredError = 0;
            }
        }
    }

    /** Tap errors belong to the time of the sample, which no decision delay shifts. */
    void recordTapErrors(Chunk chunk, Reception reception) {
        for (int t = 0; t < chunk.clamp(length); t++) {
            tapError += reception.tapError[t * BATCH + lane];
            long symbol = chunk.start + t;
            if (endsBin(symbol)) {
                curve.addTapError((int) (symbol / binLength), tapError);
                tapError = 0;
            }
        }
    }

    private boolean endsBin(long symbol) {
        return (symbol + 1) % binLength == 0 || symbol + 1 == length;
    }
}
