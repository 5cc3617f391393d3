package org.eqsweep.internal.link;

import static org.eqsweep.internal.cell.Cell.BATCH;

import org.eqsweep.api.Channel;
import org.eqsweep.api.Modulation;
import org.eqsweep.api.Settings;
import org.eqsweep.internal.catalog.Catalog;
import org.eqsweep.internal.channel.ChannelKeys;
import org.eqsweep.internal.random.Purpose;
import org.eqsweep.internal.random.SeededStream;
import org.jspecify.annotations.Nullable;

/** Draws one trial's symbols and passes them through a simulated channel: Choi et al., eq. 1, before the noise. */
final class Transmitter implements SignalSource.Feed {
    private final Modulation modulation;
    private final SeededStream symbols;
    private final @Nullable SeededStream earlierSymbols;
    private final Channel channel;
    private final double square;
    private final double cube;
    private final double[] tapsRe;
    private final double[] tapsIm;

    Transmitter(SimulatedSource source, long seed, int trial, Modulation modulation, boolean burst) {
        this.modulation = modulation;
        symbols = new SeededStream(seed, trial, Purpose.SYMBOLS);
        earlierSymbols = burst ? null : new SeededStream(seed, trial, Purpose.EARLIER_SYMBOLS);
        Settings settings = source.component().settings();
        channel = Catalog.CHANNELS
                .get(source.component().type())
                .create(settings, new SeededStream(seed, trial, Purpose.CHANNEL));
        square = settings.get(ChannelKeys.SQUARE);
        cube = settings.get(ChannelKeys.CUBE);
        tapsRe = new double[source.length()];
        tapsIm = new double[source.length()];
        for (int tap = 0; tap < tapsRe.length; tap++) {
            tapsRe[tap] = source.nominalTaps().re(tap);
            tapsIm[tap] = source.nominalTaps().im(tap);
        }
    }

    @Override
    public void fill(Chunk chunk, int lane) {
        int bits = modulation.bitsPerSymbol();
        if (chunk.start == 0 && earlierSymbols != null) {
            // Drawn backwards, so that they do not depend on how much history the chunk keeps.
            for (int t = -1; t >= -chunk.history; t--) {
                chunk.send(t, lane, earlierSymbols.bits(bits), modulation);
            }
        }
        send(chunk, lane, bits);
        if (chunk.complex) {
            filterComplex(chunk, lane);
        } else {
            filterReal(chunk, lane);
        }
    }

    private void send(Chunk chunk, int lane, int bits) {
        for (int t = 0, count = chunk.count; t < count; t++) {
            chunk.send(t, lane, symbols.bits(bits), modulation);
        }
    }

    private void advance(Chunk chunk, int t, int lane) {
        channel.advance(tapsRe, tapsIm);
        if (chunk.keepsTaps()) {
            chunk.putTaps(t, lane, tapsRe, tapsIm);
        }
    }

    private void filterReal(Chunk chunk, int lane) {
        double[] taps = tapsRe;
        double[] sent = chunk.sentRe;
        for (int t = 0, count = chunk.count, newest = chunk.sentAt(0, lane); t < count; t++, newest += BATCH) {
            advance(chunk, t, lane);
            double x = 0;
            for (int tap = 0; tap < taps.length; tap++) {
                x += taps[tap] * sent[newest - tap * BATCH];
            }
            chunk.signalRe[t * BATCH + lane] = x + x * x * (square + cube * x);
        }
    }

    private void filterComplex(Chunk chunk, int lane) {
        for (int t = 0; t < chunk.count; t++) {
            advance(chunk, t, lane);
            double re = 0;
            double im = 0;
            for (int tap = 0, at = chunk.sentAt(t, lane); tap < tapsRe.length; tap++, at -= BATCH) {
                re += tapsRe[tap] * chunk.sentRe[at] - tapsIm[tap] * chunk.sentIm[at];
                im += tapsRe[tap] * chunk.sentIm[at] + tapsIm[tap] * chunk.sentRe[at];
            }
            // x + x² (square + cube x)
            double squaredRe = re * re - im * im;
            double squaredIm = 2 * re * im;
            double factorRe = square + cube * re;
            double factorIm = cube * im;
            chunk.putSample(
                    t,
                    0,
                    lane,
                    re + squaredRe * factorRe - squaredIm * factorIm,
                    im + squaredRe * factorIm + squaredIm * factorRe);
        }
    }
}
