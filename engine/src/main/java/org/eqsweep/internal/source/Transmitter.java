package org.eqsweep.internal.source;

import java.util.List;
import org.eqsweep.api.Modulation;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.Symbols;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;

/** Draws the random symbols of a batch. */
final class Transmitter {
    private final Batch batch;
    private final Modulation modulation;
    private final List<SeededStream> streams;

    Transmitter(Batch batch, Modulation modulation) {
        this.batch = batch;
        this.modulation = modulation;
        streams = batch.streams(Purpose.SYMBOLS).streams();
    }

    /** The points sent before time 0, newest first: random on a running link, and silence before a burst. */
    LaneArray earlierSymbols(int count, boolean complex, boolean burst) {
        Symbols earlier = batch.lanes().symbols(count, complex);
        draw(burst ? List.of() : batch.streams(Purpose.EARLIER_SYMBOLS).streams(), earlier, count);
        return earlier.points();
    }

    void send(Chunk chunk) {
        draw(streams, chunk.sent(), chunk.count());
    }

    private void draw(List<SeededStream> byLane, Symbols to, int count) {
        int bits = modulation.bitsPerSymbol();
        for (int lane = 0; lane < byLane.size(); lane++) {
            SeededStream stream = byLane.get(lane);
            for (int t = 0; t < count; t++) {
                to.set(t, lane, stream.bits(bits), modulation);
            }
        }
    }
}
