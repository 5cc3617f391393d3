package org.eqsweep.internal.equalizer.transversal;

import java.util.function.ObjDoubleConsumer;
import org.eqsweep.internal.lanes.LaneArray;
import org.eqsweep.internal.lanes.LaneMath;

/** The output y = wᵀx, where x holds the received samples and then the symbols fed back, each newest first. */
final class TransversalFilter {
    /**
     * A |y|² that only runaway weights give, as symbols have unit energy. Weights can grow without bound and still not overflow before a
     * short trial ends.
     */
    private static final double RUNAWAY = 1e12;

    /** While each part of y is within this, |y|² is below {@link #RUNAWAY}. */
    private static final double SAFE_PART = 7e5;

    final LaneMath lanes;
    final LaneArray input;
    final LaneArray weights;
    final LaneArray output;

    private final LaneArray samples;
    /** Empty unless the filter is widely linear. */
    private final LaneArray conjugates;

    private final LaneArray sampleInputs;
    private final LaneArray forwardWeights;
    private final LaneArray symbols;
    private final LaneArray feedbackWeights;
    /** The symbols' part of the next output. */
    private final LaneArray feedbackSum;

    private final LaneArray zero;
    private final boolean widelyLinear;
    private final boolean feedsBack;
    private final boolean[] ranAway;

    /** Starts from zero weights. */
    TransversalFilter(Shape shape, LaneMath lanes) {
        this.lanes = lanes;
        input = lanes.array(shape.weights(), shape.complex());
        weights = lanes.array(shape.weights(), shape.complex());
        output = lanes.array(1, shape.complex());
        samples = input.slice(0, shape.forward());
        conjugates = input.slice(shape.forward(), shape.sampleInputs() - shape.forward());
        sampleInputs = input.slice(0, shape.sampleInputs());
        forwardWeights = weights.slice(0, shape.sampleInputs());
        symbols = input.slice(shape.sampleInputs(), shape.feedback());
        feedbackWeights = weights.slice(shape.sampleInputs(), shape.feedback());
        widelyLinear = shape.conjugates();
        feedbackSum = lanes.array(1, shape.complex());
        zero = lanes.array(1, shape.complex());
        feedsBack = shape.feedback() > 0;
        ranAway = new boolean[lanes.width()];
    }

    /** Takes a sample and computes the output. */
    void push(LaneArray sample) {
        lanes.shiftIn(sample, samples);
        if (widelyLinear) {
            lanes.conjugate(samples, conjugates);
        }
        lanes.dot(feedbackSum, forwardWeights, sampleInputs, output);
        if (!lanes.allWithin(output, -SAFE_PART, SAFE_PART)) {
            for (int lane = 0; lane < ranAway.length; lane++) {
                ranAway[lane] |=
                        output.re(0, lane) * output.re(0, lane) + output.im(0, lane) * output.im(0, lane) > RUNAWAY;
            }
        }
    }

    /** Takes a symbol, which ends the period: the weights must stand until the next push. */
    void feedBack(LaneArray symbol) {
        if (feedsBack) {
            lanes.shiftIn(symbol, symbols);
            lanes.dot(zero, feedbackWeights, symbols, feedbackSum);
        }
    }

    /** w += step · x*, the update of every stochastic gradient. */
    void moveWeights(LaneArray step) {
        lanes.addScaledConjugate(step, input, weights);
    }

    boolean isFinite(int lane) {
        return weights.isFinite(lane) && !ranAway[lane];
    }

    void inspect(int lane, ObjDoubleConsumer<String> columns) {
        for (int i = 0; i < weights.rows(); i++) {
            String name = i < samples.rows()
                    ? "forward_" + i
                    : i < sampleInputs.rows()
                            ? "conjugate_" + (i - samples.rows())
                            : "feedback_" + (i - sampleInputs.rows());
            columns.accept(name + "_re", weights.re(i, lane));
            columns.accept(name + "_im", weights.im(i, lane));
        }
    }
}
