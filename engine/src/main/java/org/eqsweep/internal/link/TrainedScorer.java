package org.eqsweep.internal.link;

import static org.eqsweep.internal.cell.Cell.BATCH;

/** Scores an equalizer that knows which symbol it decides on. */
final class TrainedScorer implements Scorer {
    private final Frame frame;
    private final Alignment alignment;
    private final int lanes;
    private final long[] bitErrors = new long[BATCH];
    private final long[] symbolErrors = new long[BATCH];
    private final double[] squaredError = new double[BATCH];

    TrainedScorer(LinkCell cell, int delay, int lanes) {
        this.frame = cell.frame();
        this.alignment = Alignment.unrotated(delay, cell.modulation());
        this.lanes = lanes;
    }

    @Override
    public int reach() {
        return alignment.lag();
    }

    @Override
    public void score(Chunk chunk, Reception reception) {
        int lag = alignment.lag();
        int from = chunk.clamp(frame.firstScored() + lag);
        int to = chunk.clamp(frame.length() + lag);
        int toSent = chunk.sentAt(-lag, 0);
        for (int lane = 0; lane < lanes; lane++) {
            int bits = 0;
            int symbols = 0;
            double squares = 0;
            for (int at = from * BATCH + lane; at < to * BATCH; at += BATCH) {
                int wrongBits = reception.decision[at] ^ chunk.sent[at + toSent];
                bits += Integer.bitCount(wrongBits);
                symbols += -wrongBits >>> 31; // 1 if any is wrong, without a branch to mispredict
                squares += reception.squaredError(at, chunk, at + toSent);
            }
            bitErrors[lane] += bits;
            symbolErrors[lane] += symbols;
            squaredError[lane] += squares;
        }
    }

    @Override
    public Score result(int lane) {
        return new Score(bitErrors[lane], symbolErrors[lane], squaredError[lane], alignment);
    }
}
