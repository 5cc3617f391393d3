package org.eqsweep.internal.link;

import static org.eqsweep.internal.cell.Cell.BATCH;

/**
 * What one cell makes of a chunk, by the time of the sample: its input, and the outputs and decisions that follow each
 * sample. Before the equalizer's delay has passed those are 0. The cells of a block use it in turn.
 */
final class Reception {
    private static final int SIZE = Chunk.LENGTH * BATCH;

    /** Laid out as the chunk's samples are. */
    final double[] receivedRe;

    final double[] receivedIm;
    final double[] outputRe = new double[SIZE];
    final double[] outputIm = new double[SIZE];
    final int[] decision = new int[SIZE];
    final double[] tapError = new double[SIZE];

    Reception(LinkCell cell) {
        receivedRe = new double[SIZE * cell.source().samplesPerSymbol()];
        receivedIm = new double[receivedRe.length];
    }

    /** Adds the chunk's unit noise to its signal, at this variance. */
    void addNoise(Chunk chunk, double variance) {
        double deviation = Math.sqrt(chunk.complex ? variance / 2 : variance);
        mix(chunk.signalRe, deviation, chunk.noiseRe, receivedRe, chunk.sampleAt(chunk.count, 0, 0));
        if (chunk.complex) {
            mix(chunk.signalIm, deviation, chunk.noiseIm, receivedIm, chunk.sampleAt(chunk.count, 0, 0));
        }
    }

    private static void mix(double[] signal, double deviation, double[] noise, double[] received, int size) {
        for (int at = 0; at < size; at++) {
            received[at] = signal[at] + deviation * noise[at];
        }
    }

    /** |output - sent|², given an index here and one into the chunk's sent arrays. */
    double squaredError(int at, Chunk chunk, int sentAt) {
        double re = outputRe[at] - chunk.sentRe[sentAt];
        if (!chunk.complex) {
            return re * re;
        }
        double im = outputIm[at] - chunk.sentIm[sentAt];
        return re * re + im * im;
    }
}
