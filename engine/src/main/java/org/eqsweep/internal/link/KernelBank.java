package org.eqsweep.internal.link;

import static org.eqsweep.internal.cell.Cell.BATCH;
import static org.eqsweep.internal.lanes.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.RandomStream;
import org.eqsweep.internal.equalizer.Kernel;
import org.eqsweep.internal.lanes.Lanes;
import org.eqsweep.internal.lanes.Levels;

/** Vector kernels, as many as it takes to cover the batch, driven as {@code Receiver} drives a plain equalizer. */
final class KernelBank implements Bank {
    private final List<Kernel> kernels = new ArrayList<>();
    private final List<Kernel.Frozen> frozen = new ArrayList<>();
    private final Frame frame;
    private final Modulation modulation;
    private final Levels levels;
    private final double[] decided = Lanes.allocate(1);

    KernelBank(LinkCell cell, List<RandomStream> random) {
        Kernel.Type type = (Kernel.Type) cell.equalizerType();
        int lanes = random.size();
        for (int first = 0; first < lanes; first += WIDTH) {
            List<RandomStream> streams = random.subList(first, Math.min(lanes, first + WIDTH));
            kernels.add(type.createKernel(cell.equalizer().settings(), cell.link(), streams));
        }
        frame = cell.frame();
        modulation = cell.modulation();
        levels = new Levels(modulation);
    }

    @Override
    public int delay() {
        return kernels.get(0).delay();
    }

    @Override
    public void equalize(Chunk chunk, int from, int to, Reception reception) {
        int delay = delay();
        int filled = Math.max(from, Math.min(to, chunk.clamp(delay)));
        int trained = Math.max(filled, Math.min(to, chunk.clamp(frame.train() + delay)));
        Arrays.fill(reception.outputRe, from * BATCH, filled * BATCH, 0);
        for (int k = 0; k < kernels.size(); k++) {
            Kernel kernel = kernels.get(k);
            int lane = k * WIDTH;
            for (int t = from; t < filled; t++) {
                kernel.push(reception.receivedRe, t * BATCH + lane);
            }
            for (int t = filled; t < trained; t++) {
                train(kernel, reception, t * BATCH + lane, chunk.sentRe, chunk.sentAt(t - delay, lane));
            }
            if (frame.tracking()) {
                for (int t = trained; t < to; t++) {
                    track(kernel, reception, t * BATCH + lane);
                }
            } else if (trained < to) {
                frozen(k)
                        .run(
                                reception.receivedRe,
                                reception.outputRe,
                                trained * BATCH + lane,
                                to * BATCH,
                                BATCH,
                                levels);
            }
        }
    }

    @Override
    public void decide(int from, int to, Reception reception) {
        for (int at = from * BATCH; at < to * BATCH; at++) {
            reception.decision[at] = modulation.decide(reception.outputRe[at], 0);
        }
    }

    private static void train(Kernel kernel, Reception reception, int at, double[] sent, int sentAt) {
        kernel.push(reception.receivedRe, at);
        kernel.equalize(reception.outputRe, at);
        kernel.adapt(sent, sentAt);
        kernel.feedBack(sent, sentAt);
    }

    private void track(Kernel kernel, Reception reception, int at) {
        kernel.push(reception.receivedRe, at);
        kernel.equalize(reception.outputRe, at);
        levels.slice(reception.outputRe, at, decided, Lanes.row(0));
        kernel.adapt(decided, Lanes.row(0));
        kernel.feedBack(decided, Lanes.row(0));
    }

    private Kernel.Frozen frozen(int kernel) {
        if (kernel == frozen.size()) {
            frozen.add(kernels.get(kernel).freeze());
        }
        return frozen.get(kernel);
    }

    @Override
    public boolean isFinite(int lane) {
        return kernels.get(lane / WIDTH).isFinite(lane % WIDTH);
    }
}
