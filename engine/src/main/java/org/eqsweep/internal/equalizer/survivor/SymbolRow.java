package org.eqsweep.internal.equalizer.survivor;

import java.util.Arrays;
import org.eqsweep.api.Link;
import org.eqsweep.internal.equalizer.trellis.Trellis;

/**
 * The row of symbols that a branch multiplies a channel estimate by. The first order is the N symbols themselves. The
 * second adds a constant and the products of pairs, which is all that a square law makes of them.
 */
final class SymbolRow {
    /** Padded with zeros to the size asked for. */
    final double[] re;

    final double[] im;

    /** The constellation. */
    final double[] symbolRe;

    final double[] symbolIm;

    private final Trellis trellis;
    private final int taps;
    private final boolean secondOrder;
    private final boolean complex;
    private final int pairGap;

    SymbolRow(Trellis trellis, Link link, int order, int size) {
        this.trellis = trellis;
        taps = link.length();
        secondOrder = order == 2;
        complex = link.modulation().isComplex();
        pairGap = pairGap(link);
        re = new double[size];
        im = new double[size];
        symbolRe = new double[trellis.symbols()];
        symbolIm = new double[trellis.symbols()];
        Arrays.setAll(symbolRe, link.modulation()::re);
        Arrays.setAll(symbolIm, link.modulation()::im);
    }

    static int count(Link link, int order) {
        int paired = link.length() - pairGap(link);
        return link.length() + (order == 2 ? 1 + paired * (paired + 1) / 2 : 0);
    }

    /** A binary symbol is not paired with itself, since its square is the constant. */
    private static int pairGap(Link link) {
        return link.modulation().size() == 2 ? 1 : 0;
    }

    /** Sets the row to that of a branch at a time. Symbols from before time 0 count as silence. */
    void load(int branch, long time) {
        for (int tap = 0; tap < taps; tap++) {
            int symbol = trellis.symbol(branch, tap);
            re[tap] = tap <= time ? symbolRe[symbol] : 0;
            im[tap] = tap <= time ? symbolIm[symbol] : 0;
        }
        if (secondOrder) {
            loadProducts();
        }
    }

    private void loadProducts() {
        int at = taps;
        re[at++] = 1;
        for (int i = 0; i < taps; i++) {
            for (int j = i + pairGap; j < taps; j++, at++) {
                re[at] = re[i] * re[j];
                if (complex) {
                    re[at] -= im[i] * im[j];
                    im[at] = re[i] * im[j] + im[i] * re[j];
                }
            }
        }
    }
}
