package org.eqsweep.internal.lanes;

import org.eqsweep.api.Modulation;

/**
 * Rows of symbols, each as its index into the constellation and as its point.
 *
 * @param indices whole numbers
 */
public record Symbols(LaneArray indices, LaneArray points) {
    public Symbols window(int rows) {
        return new Symbols(indices.window(rows), points.window(rows));
    }

    /** Moves this window. */
    public Symbols at(int row) {
        indices.at(row);
        points.at(row);
        return this;
    }

    public int index(int row, int lane) {
        return (int) indices.re(row, lane);
    }

    public void set(int row, int lane, int symbol, Modulation modulation) {
        indices.set(row, lane, symbol, 0);
        points.set(row, lane, modulation.re(symbol), modulation.im(symbol));
    }
}
