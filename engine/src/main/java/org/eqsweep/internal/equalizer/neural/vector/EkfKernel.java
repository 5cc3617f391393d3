package org.eqsweep.internal.equalizer.neural.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.eqsweep.internal.lanes.Lanes.SPECIES;
import static org.eqsweep.internal.lanes.Lanes.WIDTH;
import static org.eqsweep.internal.lanes.Lanes.row;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.eqsweep.internal.equalizer.neural.shape.ElmanShape;
import org.eqsweep.internal.lanes.Lanes;
import org.eqsweep.internal.lanes.Rows;

/**
 * The extended Kalman filter of eqs. 15-18, arranged to read and write the covariance once a symbol.
 *
 * <p>Only the lower triangle of P is kept, four rows at a time and column by column, padded with weights that nothing
 * depends on. Each step's update P += Q - K (P H)ᵀ is put off until the next step's pass, which forms the new P H as it goes.
 */
public final class EkfKernel extends ElmanKernel {
    private static final int BAND = 4;

    private final int size;
    private final double measurementNoise;
    private final double processNoise;
    private final Backpropagation backpropagation;
    private final double[] covariance;
    private final double[] jacobian;

    /** P H. */
    private final double[] cross;

    /** The last step's P H and -K, whose product is still to be added to P. */
    private final double[] lastCross;

    private final double[] lastGain;
    private final double[] projection = Lanes.allocate(1);

    /** What the next pass adds to the diagonal: P(0) the first time, and Q after that. */
    private double diagonal;

    public EkfKernel(
            ElmanShape shape,
            List<double[]> weights,
            int depth,
            double p0,
            double measurementNoise,
            double processNoise) {
        super(shape, weights);
        this.measurementNoise = measurementNoise;
        this.processNoise = processNoise;
        diagonal = p0;
        backpropagation = new Backpropagation(shape, depth);
        size = (shape.weights() + BAND - 1) / BAND * BAND;
        covariance = Lanes.allocate(size * (size + 1) / 2);
        jacobian = Lanes.allocate(size);
        cross = Lanes.allocate(size);
        lastCross = Lanes.allocate(size);
        lastGain = Lanes.allocate(size);
    }

    @Override
    public void adapt(double[] symbols, int at) {
        backpropagation.differentiate(this, jacobian);
        for (int first = 0; first < size; first += BAND) {
            int band = row(first * (first + 1) / 2);
            leftOfDiagonal(first, band);
            onDiagonal(first, band + first * BAND * WIDTH);
        }
        diagonal = processNoise;
        Rows.dot(jacobian, row(0), cross, row(0), shape.weights(), projection, row(0));
        correct(symbols, at);
    }

    /** Updates a band's columns before its diagonal. Each element adds to P H twice: for itself and for its mirror. */
    private void leftOfDiagonal(int first, int band) {
        double[] p = covariance;
        int top = row(first);
        DoubleVector gain0 = fromArray(SPECIES, lastGain, top);
        DoubleVector gain1 = fromArray(SPECIES, lastGain, top + WIDTH);
        DoubleVector gain2 = fromArray(SPECIES, lastGain, top + 2 * WIDTH);
        DoubleVector gain3 = fromArray(SPECIES, lastGain, top + 3 * WIDTH);
        DoubleVector h0 = fromArray(SPECIES, jacobian, top);
        DoubleVector h1 = fromArray(SPECIES, jacobian, top + WIDTH);
        DoubleVector h2 = fromArray(SPECIES, jacobian, top + 2 * WIDTH);
        DoubleVector h3 = fromArray(SPECIES, jacobian, top + 3 * WIDTH);
        DoubleVector sum0 = DoubleVector.zero(SPECIES);
        DoubleVector sum1 = sum0;
        DoubleVector sum2 = sum0;
        DoubleVector sum3 = sum0;
        for (int column = row(0), at = band; column < top; column += WIDTH, at += BAND * WIDTH) {
            DoubleVector last = fromArray(SPECIES, lastCross, column);
            DoubleVector h = fromArray(SPECIES, jacobian, column);
            DoubleVector p0 = gain0.fma(last, fromArray(SPECIES, p, at));
            DoubleVector p1 = gain1.fma(last, fromArray(SPECIES, p, at + WIDTH));
            DoubleVector p2 = gain2.fma(last, fromArray(SPECIES, p, at + 2 * WIDTH));
            DoubleVector p3 = gain3.fma(last, fromArray(SPECIES, p, at + 3 * WIDTH));
            DoubleVector mirrored = p3.fma(h3, p2.fma(h2, p1.fma(h1, p0.fma(h0, fromArray(SPECIES, cross, column)))));
            p0.intoArray(p, at);
            p1.intoArray(p, at + WIDTH);
            p2.intoArray(p, at + 2 * WIDTH);
            p3.intoArray(p, at + 3 * WIDTH);
            mirrored.intoArray(cross, column);
            sum0 = p0.fma(h, sum0);
            sum1 = p1.fma(h, sum1);
            sum2 = p2.fma(h, sum2);
            sum3 = p3.fma(h, sum3);
        }
        sum0.intoArray(cross, top);
        sum1.intoArray(cross, top + WIDTH);
        sum2.intoArray(cross, top + 2 * WIDTH);
        sum3.intoArray(cross, top + 3 * WIDTH);
    }

    /** The same for the small triangle that ends a band, which is kept row by row. */
    private void onDiagonal(int first, int start) {
        int at = start;
        for (int i = row(first); i < row(first + BAND); i += WIDTH) {
            DoubleVector gain = fromArray(SPECIES, lastGain, i);
            DoubleVector h = fromArray(SPECIES, jacobian, i);
            DoubleVector sum = fromArray(SPECIES, cross, i);
            for (int j = row(first); j < i; j += WIDTH, at += WIDTH) {
                DoubleVector p = gain.fma(fromArray(SPECIES, lastCross, j), fromArray(SPECIES, covariance, at));
                p.intoArray(covariance, at);
                sum = p.fma(fromArray(SPECIES, jacobian, j), sum);
                p.fma(h, fromArray(SPECIES, cross, j)).intoArray(cross, j);
            }
            DoubleVector p = gain.fma(fromArray(SPECIES, lastCross, i), fromArray(SPECIES, covariance, at))
                    .add(broadcast(SPECIES, diagonal));
            p.intoArray(covariance, at);
            p.fma(h, sum).intoArray(cross, i);
            at += WIDTH;
        }
    }

    /** Eqs. 15-17. */
    private void correct(double[] symbols, int at) {
        DoubleVector variance = fromArray(SPECIES, projection, row(0)).add(broadcast(SPECIES, measurementNoise));
        DoubleVector minusA = broadcast(SPECIES, -1).div(variance);
        DoubleVector minusError = fromArray(SPECIES, output, row(0)).sub(fromArray(SPECIES, symbols, at));
        for (int i = row(0); i < row(shape.weights()); i += WIDTH) {
            DoubleVector ph = fromArray(SPECIES, cross, i);
            DoubleVector minusGain = ph.mul(minusA);
            ph.intoArray(lastCross, i);
            minusGain.intoArray(lastGain, i);
            minusGain.fma(minusError, fromArray(SPECIES, weights, i)).intoArray(weights, i);
        }
    }
}
