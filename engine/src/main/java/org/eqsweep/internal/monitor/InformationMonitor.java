package org.eqsweep.internal.monitor;

import org.eqsweep.api.Modulation;
import org.eqsweep.internal.dsp.Elementary;
import org.eqsweep.internal.receiver.Receiver;
import org.eqsweep.internal.receiver.ReceiverBuffers;
import org.eqsweep.internal.source.Chunk;
import org.eqsweep.internal.source.Frame;
import org.eqsweep.internal.tally.Measure;

/** Measures the generalized mutual information of the ratios as they are: a symbol's bits, less log₂(1 + exp(∓ratio)) for each. */
public final class InformationMonitor implements Monitor {
    private final Receiver receiver;
    private final Frame frame;
    private final int bits;
    /** In nats, by lane. */
    private final double[] losses;

    public InformationMonitor(Receiver receiver, Frame frame, Modulation modulation, int trials) {
        this.receiver = receiver;
        this.frame = frame;
        bits = modulation.bitsPerSymbol();
        losses = new double[trials];
    }

    @Override
    public void watch(Chunk chunk, ReceiverBuffers buffers) {
        int delay = receiver.delay();
        long first = chunk.start() - delay;
        frame.forEachScoredRun(first, first + chunk.count(), (from, to) -> {
            for (int lane = 0; lane < losses.length; lane++) {
                // Each factor is from 1 to 2, so a run's product cannot overflow, and one logarithm serves many bits.
                for (int t = (int) (from - first), i; t < to - first; ) {
                    double product = 1;
                    for (int end = (int) Math.min(to - first, t + 64); t < end; t++) {
                        int sent = chunk.sent().index(t - delay, lane);
                        for (i = 0; i != bits; i++) {
                            double towardsTruth = (1 - 2 * (sent >> (bits - 1 - i) & 1))
                                    * buffers.ratios().re(t * bits + i, lane);
                            losses[lane] += Math.max(0, -towardsTruth);
                            product *= 1 + Elementary.exp(-Math.min(40, Math.abs(towardsTruth)));
                        }
                    }
                    losses[lane] += Elementary.log(product);
                }
            }
        });
    }

    /** Hard decisions have no ratios to measure. Their information follows from the cell's BER. */
    @Override
    public void report(int lane, Measurements to) {
        if (!receiver.isHard(lane) && frame.test() > 0) {
            to.more.put(Measure.GMI, bits - losses[lane] / StrictMath.log(2) / (double) frame.test());
        }
    }
}
