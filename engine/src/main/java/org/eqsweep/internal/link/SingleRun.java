package org.eqsweep.internal.link;

import org.eqsweep.api.EqualizerType;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.equalizer.Outputs;
import org.eqsweep.internal.lanes.LaneMath;
import org.eqsweep.internal.receiver.Receiver;
import org.eqsweep.internal.receiver.ReceiverBuffers;
import org.eqsweep.internal.source.Batch;
import org.eqsweep.internal.source.Chunk;
import org.eqsweep.internal.source.SignalSource;

/** Equalizes one stream of samples outside a sweep, for {@code equalize} and the library, and hands over each symbol's output. */
public final class SingleRun {
    /** Takes the outputs in the order of their symbols. */
    public interface Sink<E extends Exception> {
        void add(long symbol, double re, double im, int decision) throws E;
    }

    private final LinkView link;
    private final Receiver receiver;

    public SingleRun(EqualizerType type, Settings settings, LinkView link, long seed) {
        this.link = link;
        receiver = new Receiver(type, settings, link, link.frame(), new Batch(seed, 0, 1, LaneMath.SCALAR), false);
    }

    /** Runs the link's frame, once. The feed fills lane 0, and goes on for the equalizer's delay after the frame. */
    public <E extends Exception> void run(SignalSource.Feed feed, Sink<E> sink) throws E {
        int delay = receiver.delay();
        Chunk chunk = new Chunk(LaneMath.SCALAR, link.isComplex(), link.samplesPerSymbol(), delay, 0);
        Outputs outputs = Outputs.of(LaneMath.SCALAR, Chunk.LENGTH, link.isComplex());
        ReceiverBuffers buffers = new ReceiverBuffers(LaneMath.SCALAR, chunk.signal(), outputs);
        while (chunk.advance(link.frame().length() + delay)) {
            feed.fill(chunk);
            receiver.run(chunk, 0, chunk.count(), buffers);
            for (int t = chunk.clamp(delay); t < chunk.count(); t++) {
                sink.add(
                        chunk.start() + t - delay,
                        outputs.soft().re(t, 0),
                        outputs.im(t, 0),
                        outputs.decisions().index(t, 0));
            }
        }
    }

    public boolean diverged() {
        return !receiver.equalizer(0).isFinite(0);
    }
}
