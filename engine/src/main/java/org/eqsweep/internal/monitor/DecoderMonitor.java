package org.eqsweep.internal.monitor;

import org.eqsweep.internal.code.CodeType;
import org.eqsweep.internal.code.Coding;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;
import org.eqsweep.internal.receiver.ReceiverBuffers;
import org.eqsweep.internal.source.Batch;
import org.eqsweep.internal.source.Chunk;
import org.eqsweep.internal.source.CodeBlocks;
import org.eqsweep.internal.source.Frame;
import org.eqsweep.internal.tally.Measure;

/** Gathers each block's ratios in the order of its code, decodes it, and counts the information bits and the blocks that are wrong. */
public final class DecoderMonitor implements Monitor {
    private final LaneMath lanes;
    private final Frame frame;
    private final int delay;
    private final boolean soft;
    private final int bits;
    private final int blockPlaces;
    private final CodeBlocks blocks;
    private final CodeType.Decoder decoder;
    private final LaneArray coded;
    private final LaneArray codedBit;
    private final LaneArray sign;
    private final byte[][] decoded;
    private final long[] bitErrors;
    private final long[] blockErrors;
    private int place;

    public DecoderMonitor(Batch batch, Frame frame, Coding coding, int delay) {
        this.frame = frame;
        this.delay = delay;
        lanes = batch.lanes();
        soft = coding.isSoft();
        bits = coding.bitsPerSymbol();
        blockPlaces = coding.blockSymbols() * bits;
        blocks = new CodeBlocks(batch, coding);
        decoder = coding.decoder(lanes);
        coded = lanes.array(coding.codedBits(), false);
        codedBit = coded.window(1);
        sign = lanes.constant(0);
        decoded = new byte[batch.trials()][coding.blockBits()];
        bitErrors = new long[batch.trials()];
        blockErrors = new long[batch.trials()];
    }

    @Override
    public void watch(Chunk chunk, ReceiverBuffers buffers) {
        long first = chunk.start() - delay;
        LaneArray ratio = buffers.ratios().window(1);
        frame.forEachScoredRun(first, first + chunk.count(), (from, to) -> {
            for (int row = (int) (from - first) * bits; row < (to - first) * bits; row++) {
                take(ratio.at(row));
            }
        });
    }

    /** The ratios of a bit that is repeated add up. */
    private void take(LaneArray ratio) {
        int bit = blocks.codedBitAt(place++);
        for (int lane = 0; !soft && lane < decoded.length; lane++) {
            sign.set(0, lane, Math.signum(ratio.re(0, lane)), 0);
        }
        if (bit >= 0) {
            lanes.add(codedBit.at(bit), soft ? ratio : sign, codedBit);
        }
        if (place == blockPlaces) {
            decodeBlock();
            coded.fill(0);
            place = 0;
        }
    }

    private void decodeBlock() {
        decoder.decode(coded, decoded);
        byte[][] sent = blocks.next();
        for (int lane = 0; lane < decoded.length; lane++) {
            int errors = 0;
            for (int i = 0; i < sent[lane].length; i++) {
                errors += sent[lane][i] ^ decoded[lane][i];
            }
            bitErrors[lane] += errors;
            blockErrors[lane] += Math.min(1, errors);
        }
    }

    @Override
    public void report(int lane, Measurements to) {
        to.more.put(Measure.CODED_ERRORS, (double) bitErrors[lane]);
        to.more.put(Measure.FRAME_ERRORS, (double) blockErrors[lane]);
    }
}
