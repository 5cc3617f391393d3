package org.eqsweep.internal.equalizer.trellis;

import java.util.Arrays;
import org.eqsweep.api.Link;
import org.eqsweep.internal.channel.ChannelKeys;

/** The squared distance of a sample from what the true taps and distortion would give on each branch. */
final class TrueChannel implements BranchMetric {
    static final int BYTES_PER_STATE = 2 * Double.BYTES;

    private final Trellis trellis;
    private final boolean complex;
    private final double square;
    private final double cube;
    private final double[] symbolRe;
    private final double[] symbolIm;

    /** The first tap's share of the linear output, by symbol. */
    private final double[] newestRe;

    private final double[] newestIm;

    /** The other taps' share, by state. */
    private final double[] echoRe;

    private final double[] echoIm;

    /** How many taps symbols have reached. The others still hold the silence before a burst. */
    private int reached;

    private double sampleRe;
    private double sampleIm;

    TrueChannel(Trellis trellis, Link link) {
        this.trellis = trellis;
        complex = link.isComplex();
        square = link.channel().get(ChannelKeys.SQUARE);
        cube = link.channel().get(ChannelKeys.CUBE);
        symbolRe = new double[trellis.symbols()];
        symbolIm = new double[trellis.symbols()];
        Arrays.setAll(symbolRe, link.modulation()::re);
        Arrays.setAll(symbolIm, link.modulation()::im);
        newestRe = new double[trellis.symbols()];
        newestIm = new double[trellis.symbols()];
        echoRe = new double[trellis.states()];
        echoIm = new double[trellis.states()];
        reached = link.isBurst() ? 0 : trellis.length();
    }

    /** Takes the taps of the next sample. */
    void reveal(double[] tapsRe, double[] tapsIm) {
        reached = Math.min(reached + 1, trellis.length());
        echoRe[0] = 0;
        echoIm[0] = 0;
        for (int tap = 1, sums = 1; tap < trellis.length(); tap++, sums *= trellis.symbols()) {
            weighSymbols(tap < reached ? tapsRe[tap] : 0, tap < reached ? tapsIm[tap] : 0);
            addDigit(echoRe, sums, newestRe);
            if (complex) {
                addDigit(echoIm, sums, newestIm);
            }
        }
        weighSymbols(tapsRe[0], tapsIm[0]);
    }

    private void weighSymbols(double tapRe, double tapIm) {
        for (int symbol = 0; symbol < symbolRe.length; symbol++) {
            newestRe[symbol] = tapRe * symbolRe[symbol] - tapIm * symbolIm[symbol];
            newestIm[symbol] = tapRe * symbolIm[symbol] + tapIm * symbolRe[symbol];
        }
    }

    /** Turns the sums over the newer symbols into sums over one symbol more. Downwards, so that it works in place. */
    private static void addDigit(double[] echoes, int sums, double[] terms) {
        for (int symbol = terms.length - 1; symbol >= 0; symbol--) {
            for (int newer = 0; newer < sums; newer++) {
                echoes[symbol * sums + newer] = echoes[newer] + terms[symbol];
            }
        }
    }

    @Override
    public void observe(double re, double im, int known) {
        sampleRe = re;
        sampleIm = im;
    }

    @Override
    public void measure(int state, double[] costs) {
        for (int symbol = 0; symbol < costs.length; symbol++) {
            double re = echoRe[state] + newestRe[symbol];
            costs[symbol] = complex ? distance(re, echoIm[state] + newestIm[symbol]) : distance(re);
        }
    }

    private double distance(double x) {
        double error = sampleRe - (x + x * x * (square + cube * x));
        return error * error;
    }

    /** From x + x² (square + cube x). */
    private double distance(double re, double im) {
        double squaredRe = re * re - im * im;
        double squaredIm = 2 * re * im;
        double factorRe = square + cube * re;
        double factorIm = cube * im;
        double errorRe = sampleRe - (re + squaredRe * factorRe - squaredIm * factorIm);
        double errorIm = sampleIm - (im + squaredRe * factorIm + squaredIm * factorRe);
        return errorRe * errorRe + errorIm * errorIm;
    }
}
