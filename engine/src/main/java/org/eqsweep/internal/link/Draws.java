package org.eqsweep.internal.link;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.eqsweep.api.RandomStream;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;
import org.jspecify.annotations.Nullable;

/** Streams the draws of batch after batch through one reused chunk. */
final class Draws {
    private final LinkCell cell;
    private @Nullable Chunk chunk;

    /** Serves this cell, and every other with the same draws. */
    Draws(LinkCell cell) {
        this.cell = cell;
    }

    /** The streams from which the equalizers of a batch start. */
    List<RandomStream> forReceivers(int firstTrial, int lanes) {
        return streams(firstTrial, lanes, Purpose.RECEIVER);
    }

    /**
     * Hands a batch to the reader, chunk by chunk.
     *
     * @param reach the longest delay to a decision: the sender goes on for so long after the frame
     */
    void stream(int firstTrial, int lanes, int reach, boolean keepTaps, Consumer<Chunk> reader) {
        List<SignalSource.Feed> feeds = new ArrayList<>();
        for (int lane = 0; lane < lanes; lane++) {
            feeds.add(cell.source().open(cell.seed(), firstTrial + lane, cell.modulation(), cell.frame()));
        }
        List<RandomStream> noiseRe = streams(firstTrial, lanes, Purpose.NOISE_RE);
        List<RandomStream> noiseIm = streams(firstTrial, cell.isComplex() ? lanes : 0, Purpose.NOISE_IM);

        Chunk chunk = rewound(Math.max(reach, cell.source().length() - 1), keepTaps);
        while (chunk.advance(cell.length() + reach)) {
            for (int lane = 0; lane < lanes; lane++) {
                feeds.get(lane).fill(chunk, lane);
                chunk.drawNoise(chunk.noiseRe, lane, noiseRe.get(lane));
                if (chunk.complex) {
                    chunk.drawNoise(chunk.noiseIm, lane, noiseIm.get(lane));
                }
            }
            reader.accept(chunk);
        }
    }

    private Chunk rewound(int history, boolean keepTaps) {
        if (chunk == null || chunk.history < history || (keepTaps && !chunk.keepsTaps())) {
            chunk = new Chunk(
                    cell.isComplex(),
                    cell.source().samplesPerSymbol(),
                    history,
                    keepTaps ? cell.source().length() : 0);
        }
        chunk.rewind();
        return chunk;
    }

    private List<RandomStream> streams(int firstTrial, int lanes, Purpose purpose) {
        List<RandomStream> streams = new ArrayList<>();
        for (int lane = 0; lane < lanes; lane++) {
            streams.add(new SeededStream(cell.seed(), firstTrial + lane, purpose));
        }
        return streams;
    }
}
