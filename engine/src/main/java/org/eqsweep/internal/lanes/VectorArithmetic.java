package org.eqsweep.internal.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.eqsweep.internal.lanes.VectorRows.SPECIES;
import static org.eqsweep.internal.lanes.VectorRows.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * The arithmetic of the Vector API back end. Loops end on != so that the JIT compiler does not unroll them: most are a few rows long,
 * and the loops that it adds before and after an unrolled one would cost more than the arithmetic.
 */
abstract class VectorArithmetic implements LaneMath {
    @Override
    public final int width() {
        return WIDTH;
    }

    @Override
    public final void copy(LaneArray from, LaneArray to) {
        for (int i = 0; i != from.length; i += WIDTH) {
            fromArray(SPECIES, from.data, from.start + i).intoArray(to.data, to.start + i);
        }
    }

    @Override
    public final void shiftIn(LaneArray newest, LaneArray line) {
        double[] data = line.data;
        int stride = line.stride;
        for (int at = line.start + line.length - WIDTH, head = line.start + stride - WIDTH; at != head; at -= WIDTH) {
            fromArray(SPECIES, data, at - stride).intoArray(data, at);
        }
        copy(newest, line);
    }

    @Override
    public final void add(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i += WIDTH) {
            fromArray(SPECIES, a.data, a.start + i)
                    .add(fromArray(SPECIES, b.data, b.start + i))
                    .intoArray(to.data, to.start + i);
        }
    }

    @Override
    public final void subtract(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i += WIDTH) {
            fromArray(SPECIES, a.data, a.start + i)
                    .sub(fromArray(SPECIES, b.data, b.start + i))
                    .intoArray(to.data, to.start + i);
        }
    }

    @Override
    public final void multiplyParts(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i += WIDTH) {
            fromArray(SPECIES, a.data, a.start + i)
                    .mul(fromArray(SPECIES, b.data, b.start + i))
                    .intoArray(to.data, to.start + i);
        }
    }

    @Override
    public final void divide(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i += WIDTH) {
            fromArray(SPECIES, a.data, a.start + i)
                    .div(fromArray(SPECIES, b.data, b.start + i))
                    .intoArray(to.data, to.start + i);
        }
    }

    @Override
    public final void sqrt(LaneArray x, LaneArray to) {
        for (int i = 0; i != x.length; i += WIDTH) {
            fromArray(SPECIES, x.data, x.start + i).sqrt().intoArray(to.data, to.start + i);
        }
    }

    @Override
    public final void conjugate(LaneArray x, LaneArray to) {
        copy(x, to);
        for (int at = to.start + WIDTH, end = at + x.length; x.complex && at != end; at += 2 * WIDTH) {
            fromArray(SPECIES, to.data, at).mul(broadcast(SPECIES, -1)).intoArray(to.data, at);
        }
    }

    @Override
    public final void squaredModulus(LaneArray x, LaneArray to) {
        if (!x.complex) {
            multiplyParts(x, x, to);
            return;
        }
        for (int at = x.start, end = at + x.length, toAt = to.start; at != end; at += 2 * WIDTH, toAt += WIDTH) {
            DoubleVector re = fromArray(SPECIES, x.data, at);
            DoubleVector im = fromArray(SPECIES, x.data, at + WIDTH);
            re.mul(re).add(im.mul(im)).intoArray(to.data, toAt);
        }
    }

    @Override
    public final void scale(LaneArray factor, LaneArray x, LaneArray to) {
        if (factor.complex) {
            scaleComplex(factor, x, to);
            return;
        }
        DoubleVector by = fromArray(SPECIES, factor.data, factor.start);
        for (int i = 0; i != x.length; i += WIDTH) {
            by.mul(fromArray(SPECIES, x.data, x.start + i)).intoArray(to.data, to.start + i);
        }
    }

    private static void scaleComplex(LaneArray factor, LaneArray x, LaneArray to) {
        DoubleVector re = fromArray(SPECIES, factor.data, factor.start);
        DoubleVector im = fromArray(SPECIES, factor.data, factor.start + WIDTH);
        for (int i = 0; i != x.length; i += 2 * WIDTH) {
            DoubleVector xRe = fromArray(SPECIES, x.data, x.start + i);
            DoubleVector xIm = fromArray(SPECIES, x.data, x.start + i + WIDTH);
            re.mul(xRe).sub(im.mul(xIm)).intoArray(to.data, to.start + i);
            re.mul(xIm).add(im.mul(xRe)).intoArray(to.data, to.start + i + WIDTH);
        }
    }

    @Override
    public final void addScaledConjugate(LaneArray factor, LaneArray x, LaneArray to) {
        if (x.complex) {
            addScaledConjugateComplex(factor, x, to);
            return;
        }
        DoubleVector by = fromArray(SPECIES, factor.data, factor.start);
        for (int i = 0; i != x.length; i += WIDTH) {
            by.mul(fromArray(SPECIES, x.data, x.start + i))
                    .add(fromArray(SPECIES, to.data, to.start + i))
                    .intoArray(to.data, to.start + i);
        }
    }

    private static void addScaledConjugateComplex(LaneArray factor, LaneArray x, LaneArray to) {
        DoubleVector re = fromArray(SPECIES, factor.data, factor.start);
        DoubleVector im = fromArray(SPECIES, factor.data, factor.start + WIDTH);
        double[] xs = x.data;
        double[] sums = to.data;
        for (int from = x.start, end = from + x.length, at = to.start;
                from != end;
                from += 2 * WIDTH, at += 2 * WIDTH) {
            DoubleVector xRe = fromArray(SPECIES, xs, from);
            DoubleVector xIm = fromArray(SPECIES, xs, from + WIDTH);
            re.mul(xRe).add(im.mul(xIm)).add(fromArray(SPECIES, sums, at)).intoArray(sums, at);
            im.mul(xRe)
                    .sub(re.mul(xIm))
                    .add(fromArray(SPECIES, sums, at + WIDTH))
                    .intoArray(sums, at + WIDTH);
        }
    }

    @Override
    public final void sum(LaneArray x, LaneArray to) {
        for (int part = 0; part != x.stride; part += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int at = x.start + part, end = at + x.length; at != end; at += x.stride) {
                sum = sum.add(fromArray(SPECIES, x.data, at));
            }
            sum.intoArray(to.data, to.start + part);
        }
    }

    @Override
    public final void squaredDistance(LaneArray a, LaneArray b, LaneArray to) {
        DoubleVector sum = DoubleVector.zero(SPECIES);
        for (int row = 0; row != a.length; row += a.stride) {
            DoubleVector square = DoubleVector.zero(SPECIES);
            for (int i = row; i != row + a.stride; i += WIDTH) {
                DoubleVector difference =
                        fromArray(SPECIES, a.data, a.start + i).sub(fromArray(SPECIES, b.data, b.start + i));
                square = square.add(difference.mul(difference));
            }
            sum = sum.add(square);
        }
        sum.intoArray(to.data, to.start);
    }

    @Override
    public final void dot(LaneArray start, LaneArray a, LaneArray b, LaneArray to) {
        if (a.complex) {
            dotComplex(start, a, b, to);
            return;
        }
        DoubleVector sum = fromArray(SPECIES, start.data, start.start);
        for (int i = 0; i != a.length; i += WIDTH) {
            sum = sum.add(fromArray(SPECIES, a.data, a.start + i).mul(fromArray(SPECIES, b.data, b.start + i)));
        }
        sum.intoArray(to.data, to.start);
    }

    private static void dotComplex(LaneArray start, LaneArray a, LaneArray b, LaneArray to) {
        DoubleVector re = fromArray(SPECIES, start.data, start.start);
        DoubleVector im = fromArray(SPECIES, start.data, start.start + WIDTH);
        double[] as = a.data;
        double[] bs = b.data;
        for (int i = a.start, end = i + a.length, j = b.start; i != end; i += 2 * WIDTH, j += 2 * WIDTH) {
            DoubleVector aRe = fromArray(SPECIES, as, i);
            DoubleVector aIm = fromArray(SPECIES, as, i + WIDTH);
            DoubleVector bRe = fromArray(SPECIES, bs, j);
            DoubleVector bIm = fromArray(SPECIES, bs, j + WIDTH);
            re = re.add(aRe.mul(bRe).sub(aIm.mul(bIm)));
            im = im.add(aRe.mul(bIm).add(aIm.mul(bRe)));
        }
        re.intoArray(to.data, to.start);
        im.intoArray(to.data, to.start + WIDTH);
    }

    @Override
    public final void outerSum(LaneArray a, LaneArray b, LaneArray to) {
        int stride = a.stride;
        for (int i = a.length - stride, at = to.start + a.rows() * b.length - b.length;
                i != -stride;
                i -= stride, at -= b.length) {
            for (int part = 0; part != stride; part += WIDTH) {
                DoubleVector term = fromArray(SPECIES, a.data, a.start + i + part);
                for (int j = part, end = part + b.length; j != end; j += stride) {
                    term.add(fromArray(SPECIES, b.data, b.start + j)).intoArray(to.data, at + j);
                }
            }
        }
    }

    @Override
    public final void distort(double square, double cube, LaneArray x) {
        if (x.complex) {
            distortComplex(square, cube, x);
            return;
        }
        for (int at = x.start, end = at + x.length; at != end; at += WIDTH) {
            DoubleVector value = fromArray(SPECIES, x.data, at);
            DoubleVector factor = broadcast(SPECIES, cube).mul(value).add(broadcast(SPECIES, square));
            value.mul(value).mul(factor).add(value).intoArray(x.data, at);
        }
    }

    private static void distortComplex(double square, double cube, LaneArray x) {
        for (int at = x.start, end = at + x.length; at != end; at += 2 * WIDTH) {
            DoubleVector re = fromArray(SPECIES, x.data, at);
            DoubleVector im = fromArray(SPECIES, x.data, at + WIDTH);
            DoubleVector squaredRe = re.mul(re).sub(im.mul(im));
            DoubleVector squaredIm = re.add(re).mul(im);
            DoubleVector factorRe = broadcast(SPECIES, cube).mul(re).add(broadcast(SPECIES, square));
            DoubleVector factorIm = broadcast(SPECIES, cube).mul(im);
            re.add(squaredRe.mul(factorRe)).sub(squaredIm.mul(factorIm)).intoArray(x.data, at);
            im.add(squaredRe.mul(factorIm)).add(squaredIm.mul(factorRe)).intoArray(x.data, at + WIDTH);
        }
    }
}
