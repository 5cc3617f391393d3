package org.eqsweep.api;

/** A constellation of unit mean energy. A symbol's index is its Gray-coded bit pattern; for the cross of qam32, as nearly as it can be. */
public enum Modulation {
    BPSK("bpsk", Constellation.grid(1, 0)),
    PAM4("pam4", Constellation.grid(2, 0)),
    QPSK("qpsk", Constellation.grid(1, 1)),
    PSK8("8psk", Constellation.circle(3)),
    QAM16("qam16", Constellation.grid(2, 2)),
    QAM64("qam64", Constellation.grid(3, 3)),
    QAM32("qam32", Constellation.cross()),
    QAM256("qam256", Constellation.grid(4, 4));

    private final String label;

    @SuppressWarnings("ImmutableEnumChecker") // Its arrays are filled once and never handed out.
    private final Constellation points;

    Modulation(String label, Constellation points) {
        this.label = label;
        this.points = points;
    }

    /** How many symbols there are. */
    public int size() {
        return points.size();
    }

    public int bitsPerSymbol() {
        return Integer.numberOfTrailingZeros(size());
    }

    public boolean isComplex() {
        return points.isComplex();
    }

    public double re(int symbol) {
        return points.re(symbol);
    }

    public double im(int symbol) {
        return points.im(symbol);
    }

    /** The nearest symbol. NaN gives a valid one too. */
    public int decide(double re, double im) {
        return points.nearest(re, im);
    }

    /** The name in sweep files and tables. */
    @Override
    public String toString() {
        return label;
    }
}
