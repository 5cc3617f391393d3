package org.eqsweep.internal.equalizer.neural.vector;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.eqsweep.internal.lanes.VectorRows.SPECIES;
import static org.eqsweep.internal.lanes.VectorRows.WIDTH;
import static org.eqsweep.internal.lanes.VectorRows.row;

import jdk.incubator.vector.DoubleVector;
import org.eqsweep.internal.equalizer.Outputs;
import org.eqsweep.internal.equalizer.neural.shape.ElmanShape;
import org.eqsweep.internal.lanes.DecisionRegions;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;
import org.eqsweep.internal.lanes.VectorRows;

/**
 * An Elman network whose weights no longer move.
 *
 * <p>A step is so short that entering a loop costs as much as its arithmetic, so it has only two, and no delay line is
 * shifted. The inputs [r(k), u(k), x(k-1)] are a window that moves one row down a tape at each step, which ages them all.
 * The new sample, decision and state then overwrite the rows that have fallen off the end of a line.
 */
final class FrozenNetwork {
    /** Neurons that share each load of an input. Their weights are interleaved, and the last group is padded. */
    private static final int GROUP = 3;

    /** The steps that the window takes before it is carried back to the top of the tape. */
    private static final int TRAVEL = 32;

    private final int hidden;
    private final int inputs;
    private final double[] weights;
    private final double[] outputWeights;
    private final double[] nets;
    private final double[] tape;

    /** Offsets into the window. With no feedback the decision goes where the next sample will overwrite it. */
    private final int decision;

    private final int state;
    private int window = row(TRAVEL);

    /** Takes {@code input} as [1, r(k), u(k+1), x(k)]: ready for the next step, but for its sample. */
    FrozenNetwork(ElmanShape shape, double[] weights, double[] input) {
        hidden = shape.hidden();
        inputs = shape.fanIn() - 1;
        decision = shape.feedback() > 0 ? shape.forward() * WIDTH : 0;
        state = (shape.forward() + shape.feedback()) * WIDTH;

        int padded = (hidden + GROUP - 1) / GROUP * GROUP;
        nets = VectorRows.allocate(padded);
        this.weights = VectorRows.allocate(padded * shape.fanIn());
        for (int neuron = 0; neuron < hidden; neuron++) {
            for (int i = 0; i < shape.fanIn(); i++) {
                int interleaved = (neuron / GROUP * shape.fanIn() + i) * GROUP + neuron % GROUP;
                FusedRows.copy(weights, row(shape.weight(neuron, i)), this.weights, row(interleaved), 1);
            }
        }
        outputWeights = VectorRows.allocate(1 + hidden);
        FusedRows.copy(weights, row(shape.outputBias()), outputWeights, row(0), 1 + hidden);

        tape = VectorRows.allocate(TRAVEL + inputs);
        FusedRows.copy(input, row(shape.firstSample()), tape, window, inputs);
        FusedRows.copy(input, row(shape.firstSample()), tape, window + WIDTH, shape.forward() - 1);
    }

    /** Gives an output and a decision for each sample, and feeds the decisions back. */
    void run(LaneArray samples, Outputs to, DecisionRegions regions) {
        double[] outputs = to.soft().data();
        int toOutput = to.soft().index(0) - samples.index(0);
        for (int at = samples.index(0), end = samples.index(samples.rows()); at < end; at += WIDTH) {
            fromArray(SPECIES, samples.data(), at).intoArray(tape, window);
            for (int first = 0; first < hidden; first += GROUP) {
                sumGroup(first);
            }
            slide();
            Tanh.applyAndSum(nets, hidden, tape, window + state, outputWeights, row(0), outputs, at + toOutput);
            VectorRows.nearestLevel(regions, outputs, at + toOutput, tape, window + decision);
        }
        LaneMath.widest().decide(regions, to.soft(), to.decisions());
    }

    /** Ends on != so that the compiler does not unroll it, and wrap it in two more loops. */
    private void sumGroup(int first) {
        int at = row(first * (1 + inputs));
        DoubleVector net0 = fromArray(SPECIES, weights, at);
        DoubleVector net1 = fromArray(SPECIES, weights, at + WIDTH);
        DoubleVector net2 = fromArray(SPECIES, weights, at + 2 * WIDTH);
        for (int i = window, end = window + inputs * WIDTH; i != end; i += WIDTH) {
            at += GROUP * WIDTH;
            DoubleVector value = fromArray(SPECIES, tape, i);
            net0 = fromArray(SPECIES, weights, at).fma(value, net0);
            net1 = fromArray(SPECIES, weights, at + WIDTH).fma(value, net1);
            net2 = fromArray(SPECIES, weights, at + 2 * WIDTH).fma(value, net2);
        }
        net0.intoArray(nets, row(first));
        net1.intoArray(nets, row(first + 1));
        net2.intoArray(nets, row(first + 2));
    }

    private void slide() {
        if (window == row(0)) {
            System.arraycopy(tape, window, tape, row(TRAVEL), inputs * WIDTH);
            window = row(TRAVEL);
        }
        window -= WIDTH;
    }
}
