package org.eqsweep.internal.link;

import static org.eqsweep.internal.cell.Cell.BATCH;

import java.util.List;
import org.eqsweep.api.Equalizer;
import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Link;
import org.eqsweep.api.RandomStream;
import org.eqsweep.internal.equalizer.Receiver;
import org.eqsweep.internal.equalizer.SelfTesting;
import org.eqsweep.internal.equalizer.TapEstimator;
import org.jspecify.annotations.Nullable;

/** Plain equalizers, one after another. */
final class PlainBank implements Bank {
    private final List<Receiver> receivers;
    private final boolean revealsTaps;
    private final @Nullable TapError tapError;
    private final double[] tapsRe;
    private final double[] tapsIm;

    PlainBank(LinkCell cell, List<RandomStream> random, boolean wantsTapError) {
        EqualizerType type = cell.equalizerType();
        Link link = cell.link();
        receivers = random.stream()
                .map(stream -> new Receiver(type.create(cell.equalizer().settings(), link, stream), link))
                .toList();
        revealsTaps = type.traits().contains(EqualizerType.Trait.KNOWS_TRUE_CHANNEL);
        tapError = wantsTapError && equalizer(0) instanceof TapEstimator ? new TapError(cell) : null;
        tapsRe = new double[link.length()];
        tapsIm = new double[link.length()];
    }

    Equalizer equalizer(int lane) {
        return receivers.get(lane).equalizer();
    }

    @Override
    public int delay() {
        return equalizer(0).delay();
    }

    @Override
    public void equalize(Chunk chunk, int from, int to, Reception reception) {
        for (int lane = 0; lane < receivers.size(); lane++) {
            Receiver receiver = receivers.get(lane);
            for (int t = from, at = from * BATCH + lane; t < to; t++, at += BATCH) {
                if (revealsTaps || tapError != null) {
                    useTrueTaps(chunk, t, lane, reception);
                }
                if (receiver.isTraining()) {
                    receiver.announce(chunk.sent[chunk.sentAt(t, lane)]);
                }
                int sample = chunk.sampleAt(t, 0, lane);
                for (int earlier = chunk.samplesPerSymbol - 1; earlier > 0; earlier--, sample += BATCH) {
                    receiver.equalizer().push(reception.receivedRe[sample], reception.receivedIm[sample]);
                }
                receiver.take(reception.receivedRe[sample], reception.receivedIm[sample]);
                reception.decision[at] = receiver.decision();
                reception.outputRe[at] = receiver.outputRe();
                reception.outputIm[at] = receiver.outputIm();
            }
        }
    }

    private void useTrueTaps(Chunk chunk, int t, int lane, Reception reception) {
        chunk.copyTaps(t, lane, tapsRe, tapsIm);
        if (tapError != null) {
            reception.tapError[t * BATCH + lane] = tapError.of((TapEstimator) equalizer(lane), tapsRe, tapsIm);
        }
        if (revealsTaps) {
            equalizer(lane).reveal(tapsRe, tapsIm);
        }
    }

    @Override
    public boolean isFinite(int lane) {
        return equalizer(lane).isFinite();
    }

    @Override
    public boolean isErased(int lane) {
        return equalizer(lane) instanceof SelfTesting test && test.isErased();
    }

    @Override
    public boolean measuresTaps() {
        return tapError != null;
    }
}
