package org.eqsweep.internal.equalizer.neural.vector;

import static org.eqsweep.internal.lanes.Lanes.row;

import java.util.List;
import org.eqsweep.internal.equalizer.Kernel;
import org.eqsweep.internal.equalizer.neural.shape.ElmanShape;
import org.eqsweep.internal.lanes.Lanes;
import org.eqsweep.internal.lanes.Rows;
import org.eqsweep.internal.lanes.Tanh;

/** The Elman network, eqs. 6 and 7. A subclass trains it. */
abstract class ElmanKernel implements Kernel {
    final ElmanShape shape;
    final double[] weights;

    /** [1, r(k), u(k), x(k-1)]. */
    final double[] input;

    /** The hidden neurons before tanh. */
    final double[] nets;

    /** [1, x(k)]. */
    final double[] state;

    /** y(k), one row. */
    final double[] output = Lanes.allocate(1);

    ElmanKernel(ElmanShape shape, List<double[]> weights) {
        this.shape = shape;
        this.weights = Lanes.of(weights);
        input = Lanes.allocate(shape.fanIn());
        nets = Lanes.allocate(shape.hidden());
        state = Lanes.allocate(1 + shape.hidden());
        Lanes.fill(input, row(0), 1);
        Lanes.fill(state, row(0), 1);
    }

    @Override
    public final int delay() {
        return shape.delay();
    }

    @Override
    public final void push(double[] samples, int at) {
        Rows.shiftIn(input, row(shape.firstSample()), shape.forward(), samples, at);
    }

    @Override
    public final void equalize(double[] outputs, int at) {
        int hidden = shape.hidden();
        Rows.copy(state, row(1), input, row(shape.firstState()), hidden);
        Rows.multiply(weights, hidden, shape.fanIn(), input, nets);
        Tanh.applyAndSum(nets, hidden, state, row(1), weights, row(shape.outputBias()), output, row(0));
        Rows.copy(output, row(0), outputs, at, 1);
    }

    @Override
    public final void feedBack(double[] symbols, int at) {
        Rows.shiftIn(input, row(shape.firstDecision()), shape.feedback(), symbols, at);
    }

    @Override
    public final Frozen freeze() {
        Rows.copy(state, row(1), input, row(shape.firstState()), shape.hidden());
        return new FrozenNetwork(shape, weights, input);
    }

    @Override
    public final boolean isFinite(int lane) {
        return Lanes.isFinite(weights, lane);
    }
}
