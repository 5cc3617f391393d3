package org.eqsweep.internal.equalizer;

import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;
import org.eqsweep.internal.lanes.Symbols;

/**
 * Rows of an equalizer's soft outputs and of its decisions on them.
 *
 * @param soft NaN from a detector that only decides
 * @param quadrature the imaginary parts that a complex equalizer gives on a real link. They are shown, and not scored
 */
public record Outputs(LaneArray soft, LaneArray quadrature, Symbols decisions) {
    public static Outputs of(LaneMath lanes, int rows, boolean complex) {
        return new Outputs(lanes.array(rows, complex), lanes.array(rows, false), lanes.symbols(rows, complex));
    }

    public Outputs window(int rows) {
        return new Outputs(soft.window(rows), quadrature.window(rows), decisions.window(rows));
    }

    /** Moves this window. */
    public Outputs at(int row) {
        soft.at(row);
        quadrature.at(row);
        decisions.at(row);
        return this;
    }

    /** The imaginary part of a soft output, on any link. */
    public double im(int row, int lane) {
        return soft.isComplex() ? soft.im(row, lane) : quadrature.re(row, lane);
    }
}
