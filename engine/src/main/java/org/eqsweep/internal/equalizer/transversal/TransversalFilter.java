package org.eqsweep.internal.equalizer.transversal;

import java.util.function.ObjDoubleConsumer;

/**
 * The output y = wᵀx, where x holds the received samples and then the symbols fed back, each newest first. A real filter
 * does no work on imaginary parts.
 */
final class TransversalFilter {
    /**
     * A |y|² that only runaway weights give, as symbols have unit energy. Weights can grow without bound and still not
     * overflow before a short trial ends.
     */
    private static final double RUNAWAY = 1e12;

    private final int forward;
    private final boolean complex;
    private final double[] inputRe;
    private final double[] inputIm;
    private final double[] weightsRe;
    private final double[] weightsIm;

    /** The symbols' part of the next output. */
    private double feedbackRe;

    private double feedbackIm;
    private double outputRe;
    private double outputIm;
    private boolean ranAway;

    /** Starts from zero weights. */
    TransversalFilter(Shape shape) {
        this(shape, new double[shape.weights()], new double[shape.weights()]);
    }

    /** Works on the caller's weights, not on a copy. */
    TransversalFilter(Shape shape, double[] weightsRe, double[] weightsIm) {
        forward = shape.forward();
        complex = shape.complex();
        inputRe = new double[shape.weights()];
        inputIm = new double[shape.weights()];
        this.weightsRe = weightsRe;
        this.weightsIm = weightsIm;
    }

    /** Takes a sample and computes the output. */
    void push(double re, double im) {
        outputRe = feedbackRe;
        outputIm = feedbackIm;
        shiftAndAdd(0, forward, re, im);
        ranAway |= outputRe * outputRe + outputIm * outputIm > RUNAWAY;
    }

    /** Takes a symbol, which ends the period: the output is spent, and the weights must stand until the next push. */
    void feedBack(double re, double im) {
        if (inputRe.length > forward) {
            outputRe = 0;
            outputIm = 0;
            shiftAndAdd(forward, inputRe.length, re, im);
            feedbackRe = outputRe;
            feedbackIm = outputIm;
        }
    }

    /** Shifts a value into one section of x, and adds that section's part of wᵀx to the output. One pass is the faster. */
    private void shiftAndAdd(int from, int to, double re, double im) {
        double sumRe = outputRe;
        double sumIm = outputIm;
        if (complex) {
            for (int i = from; i < to; i++) {
                double olderRe = inputRe[i];
                double olderIm = inputIm[i];
                inputRe[i] = re;
                inputIm[i] = im;
                sumRe += weightsRe[i] * re - weightsIm[i] * im;
                sumIm += weightsRe[i] * im + weightsIm[i] * re;
                re = olderRe;
                im = olderIm;
            }
        } else {
            for (int i = from; i < to; i++) {
                double older = inputRe[i];
                inputRe[i] = re;
                sumRe += weightsRe[i] * re;
                re = older;
            }
        }
        outputRe = sumRe;
        outputIm = sumIm;
    }

    /** w += step · x*, the update of every stochastic gradient. */
    void moveWeights(double stepRe, double stepIm) {
        if (complex) {
            for (int i = 0; i < inputRe.length; i++) {
                double re = inputRe[i];
                double im = inputIm[i];
                weightsRe[i] += stepRe * re + stepIm * im;
                weightsIm[i] += stepIm * re - stepRe * im;
            }
        } else {
            for (int i = 0; i < inputRe.length; i++) {
                weightsRe[i] += stepRe * inputRe[i];
            }
        }
    }

    /** ‖x‖². */
    double inputEnergy() {
        double energy = 0;
        for (int i = 0; i < inputRe.length; i++) {
            energy += inputRe[i] * inputRe[i] + inputIm[i] * inputIm[i];
        }
        return energy;
    }

    /** The input itself, not a copy. */
    double[] inputRe() {
        return inputRe;
    }

    double[] inputIm() {
        return inputIm;
    }

    double outputRe() {
        return outputRe;
    }

    double outputIm() {
        return outputIm;
    }

    boolean isFinite() {
        for (int i = 0; i < weightsRe.length; i++) {
            if (!Double.isFinite(weightsRe[i]) || !Double.isFinite(weightsIm[i])) {
                return false;
            }
        }
        return !ranAway;
    }

    void inspect(ObjDoubleConsumer<String> columns) {
        for (int i = 0; i < weightsRe.length; i++) {
            String name = i < forward ? "forward_" + i : "feedback_" + (i - forward);
            columns.accept(name + "_re", weightsRe[i]);
            columns.accept(name + "_im", weightsIm[i]);
        }
    }
}
