package org.eqsweep.internal.link;

import static org.eqsweep.internal.cell.Cell.BATCH;
import static org.eqsweep.internal.lanes.Lanes.WIDTH;

import org.eqsweep.internal.lanes.Signs;

/** Scores a kernel's BPSK outputs a vector at a time, with no need of decisions. It gives {@link TrainedScorer}'s very bits. */
final class BinaryScorer implements Scorer {
    private final Frame frame;
    private final Alignment alignment;
    private final double[] errors = new double[BATCH];
    private final double[] squaredError = new double[BATCH];

    BinaryScorer(LinkCell cell, int delay) {
        frame = cell.frame();
        alignment = Alignment.unrotated(delay, cell.modulation());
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
        for (int lane = 0; lane < BATCH; lane += WIDTH) {
            Signs.compare(
                    reception.outputRe,
                    from * BATCH + lane,
                    chunk.sentRe,
                    chunk.sentAt(from - lag, lane),
                    to - from,
                    BATCH,
                    errors,
                    squaredError,
                    lane);
        }
    }

    @Override
    public Score result(int lane) {
        return new Score((long) errors[lane], (long) errors[lane], squaredError[lane], alignment);
    }
}
