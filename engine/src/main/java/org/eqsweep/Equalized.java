package org.eqsweep;

/** What an {@link ArrayEqualizer} made of its samples. Element k is about symbol k: the delay is taken out. */
public final class Equalized {
    private final int[] decisions;
    private final double[] outputRe;
    private final double[] outputIm;
    private boolean diverged;

    Equalized(int symbols) {
        decisions = new int[symbols];
        outputRe = new double[symbols];
        outputIm = new double[symbols];
    }

    void put(int symbol, int decision, double re, double im) {
        decisions[symbol] = decision;
        outputRe[symbol] = re;
        outputIm[symbol] = im;
    }

    void setDiverged(boolean diverged) {
        this.diverged = diverged;
    }

    /** Indices into the modulation. */
    public int[] decisions() {
        return decisions.clone();
    }

    /** The soft outputs' real parts; NaN from a detector that gives only decisions. */
    public double[] outputRe() {
        return outputRe.clone();
    }

    public double[] outputIm() {
        return outputIm.clone();
    }

    /** Whether the equalizer's state stopped being finite. */
    public boolean diverged() {
        return diverged;
    }
}
