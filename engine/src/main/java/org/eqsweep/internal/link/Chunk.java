package org.eqsweep.internal.link;

import static org.eqsweep.internal.cell.Cell.BATCH;

import java.util.Arrays;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.RandomStream;

/** A stretch of a batch's draws, which every cell of the block reads: sent symbols, noiseless samples and unit noise. */
public final class Chunk {
    /** Symbol periods in a chunk: few, to stay in the nearest caches. Squared errors are summed by chunk, so a change alters last bits. */
    static final int LENGTH = 128;

    final boolean complex;
    final int samplesPerSymbol;

    /** How many periods before the first the sent symbols reach. */
    final int history;

    final int[] sent;
    final double[] sentRe;
    final double[] sentIm;

    /** These have a row for each sample, of which a period may have several. */
    final double[] signalRe;

    final double[] signalIm;
    final double[] noiseRe;
    final double[] noiseIm;

    private final int keptTaps;
    private final double[] tapsRe;
    private final double[] tapsIm;

    /** The trial's time at the chunk's first period. */
    long start;

    /** The periods that it holds. */
    int count;

    /** The true taps of each period are kept if {@code keptTaps}, their number, is not 0. */
    Chunk(boolean complex, int samplesPerSymbol, int history, int keptTaps) {
        this.complex = complex;
        this.samplesPerSymbol = samplesPerSymbol;
        this.history = history;
        this.keptTaps = keptTaps;
        sent = new int[(history + LENGTH) * BATCH];
        sentRe = new double[sent.length];
        sentIm = new double[sent.length];
        signalRe = new double[LENGTH * samplesPerSymbol * BATCH];
        signalIm = new double[signalRe.length];
        noiseRe = new double[signalRe.length];
        noiseIm = new double[signalRe.length];
        tapsRe = new double[LENGTH * BATCH * keptTaps];
        tapsIm = new double[tapsRe.length];
    }

    public long start() {
        return start;
    }

    public int count() {
        return count;
    }

    /** Goes to the start of new trials, with silence before it. */
    void rewind() {
        start = 0;
        count = 0;
        Arrays.fill(sent, 0, history * BATCH, 0);
        Arrays.fill(sentRe, 0, history * BATCH, 0);
        Arrays.fill(sentIm, 0, history * BATCH, 0);
    }

    /** Moves on to the periods that follow, up to the time {@code end}. Returns false if there are none. */
    boolean advance(long end) {
        System.arraycopy(sent, count * BATCH, sent, 0, history * BATCH);
        System.arraycopy(sentRe, count * BATCH, sentRe, 0, history * BATCH);
        System.arraycopy(sentIm, count * BATCH, sentIm, 0, history * BATCH);
        start += count;
        count = (int) Math.min(LENGTH, end - start);
        return count > 0;
    }

    /** The period within the chunk of a time, held to between 0 and {@link #count}. */
    int clamp(long time) {
        return (int) Math.max(0, Math.min(count, time - start));
    }

    /** The index into the sent arrays of period t, which may be as low as -history. */
    int sentAt(int t, int lane) {
        return (history + t) * BATCH + lane;
    }

    /** The index into the sample arrays of one of period t's samples. */
    int sampleAt(int t, int index, int lane) {
        return (t * samplesPerSymbol + index) * BATCH + lane;
    }

    public void putSample(int t, int index, int lane, double re, double im) {
        signalRe[sampleAt(t, index, lane)] = re;
        signalIm[sampleAt(t, index, lane)] = im;
    }

    public void send(int t, int lane, int symbol, Modulation modulation) {
        int at = sentAt(t, lane);
        sent[at] = symbol;
        sentRe[at] = modulation.re(symbol);
        sentIm[at] = modulation.im(symbol);
    }

    void drawNoise(double[] noise, int lane, RandomStream random) {
        for (int at = lane, end = sampleAt(count, 0, 0); at < end; at += BATCH) {
            noise[at] = random.gaussian();
        }
    }

    boolean keepsTaps() {
        return keptTaps > 0;
    }

    void putTaps(int t, int lane, double[] re, double[] im) {
        System.arraycopy(re, 0, tapsRe, (lane * LENGTH + t) * keptTaps, keptTaps);
        System.arraycopy(im, 0, tapsIm, (lane * LENGTH + t) * keptTaps, keptTaps);
    }

    void copyTaps(int t, int lane, double[] re, double[] im) {
        System.arraycopy(tapsRe, (lane * LENGTH + t) * keptTaps, re, 0, keptTaps);
        System.arraycopy(tapsIm, (lane * LENGTH + t) * keptTaps, im, 0, keptTaps);
    }
}
