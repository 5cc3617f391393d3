package org.eqsweep.internal.equalizer.neural.vector;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.eqsweep.internal.lanes.VectorRows.SPECIES;
import static org.eqsweep.internal.lanes.VectorRows.WIDTH;
import static org.eqsweep.internal.lanes.VectorRows.row;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/**
 * tanh from exactly rounded operations, within 1e-15. {@code VectorOperators.TANH} differs between machines.
 *
 * <p>Write x = n ln2 / 2 + r with |r| ≤ ln2 / 4. Lambert's continued fraction gives tanh r = odd / even, and tanh(n ln2 / 2)
 * is (2ⁿ - 1) / (2ⁿ + 1). The addition formula joins the two in one division.
 */
final class Tanh {
    private static final double HALF_LN2 = 0.34657359027997264;

    /** Beyond this, tanh is ±1 to the last bit. */
    private static final double SATURATION = 20;

    /** Adding this rounds to an integer n, and leaves the exponent field of 2ⁿ in the low bits. */
    private static final double ROUNDER = 0x1.8p52 + 1023;

    private Tanh() {}

    /**
     * Applies tanh to the first rows of {@code from}, and gives one row more: a bias plus the results' weighted sum. The
     * sum costs less here than in a loop of its own. It is not optional, since JDK 17 boxes a vector that a branch picks.
     *
     * @param weights from {@code weightsAt}, the bias and then a weight for each row
     */
    static void applyAndSum(
            double[] from,
            int rows,
            double[] to,
            int toAt,
            double[] weights,
            int weightsAt,
            double[] total,
            int totalAt) {
        DoubleVector sum = fromArray(SPECIES, weights, weightsAt);
        for (int i = 0; i < rows * WIDTH; i += WIDTH) {
            DoubleVector high = broadcast(SPECIES, SATURATION);
            DoubleVector low = broadcast(SPECIES, -SATURATION);
            DoubleVector x = fromArray(SPECIES, from, row(0) + i);
            x = x.blend(high, x.compare(VectorOperators.GT, high)).blend(low, x.compare(VectorOperators.LT, low));

            DoubleVector rounder = broadcast(SPECIES, ROUNDER);
            DoubleVector rounded = x.fma(broadcast(SPECIES, 1 / HALF_LN2), rounder);
            DoubleVector r = rounded.sub(rounder).fma(broadcast(SPECIES, -HALF_LN2), x);
            DoubleVector power = rounded.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .reinterpretAsDoubles();

            DoubleVector r2 = r.mul(r);
            DoubleVector odd = r2.add(broadcast(SPECIES, 105))
                    .fma(r2, broadcast(SPECIES, 945))
                    .mul(r);
            DoubleVector even =
                    r2.fma(broadcast(SPECIES, 15), broadcast(SPECIES, 420)).fma(r2, broadcast(SPECIES, 945));

            DoubleVector below = power.sub(broadcast(SPECIES, 1));
            DoubleVector above = power.add(broadcast(SPECIES, 1));
            DoubleVector tanh = above.fma(odd, below.mul(even)).div(below.fma(odd, above.mul(even)));
            tanh.intoArray(to, toAt + i);
            sum = fromArray(SPECIES, weights, weightsAt + WIDTH + i).fma(tanh, sum);
        }
        sum.intoArray(total, totalAt);
    }
}
