package org.eqsweep.internal.equalizer.bayes;

import java.util.Arrays;
import org.eqsweep.api.Link;
import org.eqsweep.api.Modulation;

/** The row h of eq. 17: the values of a sequence's symbols, newest first, and zeros for the silence before a burst. */
final class Regressor {
    final double[] re;
    final double[] im;

    /** The constellation, by label. */
    final double[] pointsRe;

    final double[] pointsIm;

    private final int labelBits;

    /** How many of the symbols in the channel have been sent. */
    private int sent;

    Regressor(Link link, SetPartition partition, int length) {
        Modulation modulation = link.modulation();
        re = new double[length];
        im = new double[length];
        pointsRe = new double[modulation.size()];
        pointsIm = new double[modulation.size()];
        Arrays.setAll(pointsRe, label -> modulation.re(partition.symbol(label)));
        Arrays.setAll(pointsIm, label -> modulation.im(partition.symbol(label)));
        labelBits = modulation.bitsPerSymbol();
        sent = link.isBurst() ? 1 : length;
    }

    void set(long sequence) {
        long rest = sequence;
        for (int age = 0; age < sent; age++, rest >>= labelBits) {
            int label = (int) rest & (pointsRe.length - 1);
            re[age] = pointsRe[label];
            im[age] = pointsIm[label];
        }
    }

    /** As {@link #set}, with a zero for the newest symbol. */
    void setOlder(long sequence) {
        set(sequence);
        re[0] = 0;
        im[0] = 0;
    }

    /** h hᴴ. */
    double energy() {
        double energy = 0;
        for (int age = 0; age < sent; age++) {
            energy += re[age] * re[age] + im[age] * im[age];
        }
        return energy;
    }

    void advance() {
        sent = Math.min(sent + 1, re.length);
    }
}
