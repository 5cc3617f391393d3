package org.eqsweep.internal.lanes;

/** The back end with one lane. A complex row is a real part followed by an imaginary part. */
final class ScalarMath implements LaneMath {
    static final boolean HAS_VECTOR_API =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    @Override
    public int width() {
        return 1;
    }

    @Override
    public void copy(LaneArray from, LaneArray to) {
        for (int i = 0; i != from.length; i++) {
            to.data[to.start + i] = from.data[from.start + i];
        }
    }

    @Override
    public void shiftIn(LaneArray newest, LaneArray line) {
        for (int i = line.length - 1; i >= 0; i--) {
            line.data[line.start + i] =
                    i < line.stride ? newest.data[newest.start + i] : line.data[line.start + i - line.stride];
        }
    }

    @Override
    public void add(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i++) {
            to.data[to.start + i] = a.data[a.start + i] + b.data[b.start + i];
        }
    }

    @Override
    public void subtract(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i++) {
            to.data[to.start + i] = a.data[a.start + i] - b.data[b.start + i];
        }
    }

    @Override
    public void multiplyParts(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i++) {
            to.data[to.start + i] = a.data[a.start + i] * b.data[b.start + i];
        }
    }

    @Override
    public void divide(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i++) {
            to.data[to.start + i] = a.data[a.start + i] / b.data[b.start + i];
        }
    }

    @Override
    public void sqrt(LaneArray x, LaneArray to) {
        for (int i = 0; i != x.length; i++) {
            to.data[to.start + i] = Math.sqrt(x.data[x.start + i]);
        }
    }

    @Override
    public void conjugate(LaneArray x, LaneArray to) {
        for (int i = 0; i != x.length; i += x.stride) {
            put(to, i, re(x, i), -im(x, i));
        }
    }

    @Override
    public void squaredModulus(LaneArray x, LaneArray to) {
        for (int i = 0, at = to.start; i != x.length; i += x.stride) {
            to.data[at++] = re(x, i) * re(x, i) + im(x, i) * im(x, i);
        }
    }

    @Override
    public void scale(LaneArray factor, LaneArray x, LaneArray to) {
        double re = re(factor, 0);
        double im = im(factor, 0);
        if (factor.complex) {
            for (int i = 0; i != x.length; i += 2) {
                put(to, i, re * re(x, i) - im * im(x, i), re * im(x, i) + im * re(x, i));
            }
        } else {
            for (int i = 0; i < x.length; i++) {
                to.data[to.start + i] = re * re(x, i);
            }
        }
    }

    @Override
    public void addScaledConjugate(LaneArray factor, LaneArray x, LaneArray to) {
        double re = re(factor, 0);
        double im = im(factor, 0);
        if (x.complex) {
            for (int i = 0; i < x.length; i += 2) {
                double xRe = re(x, i);
                double xIm = re(x, i + 1);
                to.data[to.start + i] += re * xRe + im * xIm;
                to.data[to.start + i + 1] += im * xRe - re * xIm;
            }
        } else {
            for (int i = 0; i < x.length; i++) {
                to.data[to.start + i] += re * re(x, i);
            }
        }
    }

    @Override
    public void sum(LaneArray x, LaneArray to) {
        double re = 0;
        double im = 0;
        for (int i = 0; i != x.length; i += x.stride) {
            re += re(x, i);
            im += im(x, i);
        }
        put(to, 0, re, im);
    }

    @Override
    public void squaredDistance(LaneArray a, LaneArray b, LaneArray to) {
        double sum = 0;
        for (int i = 0; i != a.length; i += a.stride) {
            double re = re(a, i) - re(b, i);
            double im = im(a, i) - im(b, i);
            sum += re * re + im * im;
        }
        put(to, 0, sum, 0);
    }

    @Override
    public void dot(LaneArray start, LaneArray a, LaneArray b, LaneArray to) {
        double re = re(start, 0);
        double im = im(start, 0);
        if (a.complex) {
            for (int i = 0; i < a.length; i += 2) {
                re += re(a, i) * re(b, i) - re(a, i + 1) * re(b, i + 1);
                im += re(a, i) * re(b, i + 1) + re(a, i + 1) * re(b, i);
            }
        } else {
            for (int i = 0; i < a.length; i++) {
                re += re(a, i) * re(b, i);
            }
        }
        put(to, 0, re, im);
    }

    @Override
    public void outerSum(LaneArray a, LaneArray b, LaneArray to) {
        for (int row = a.rows() - 1; row >= 0; row--) {
            double re = a.re(row, 0);
            double im = a.im(row, 0);
            for (int j = 0; j != b.length; j += b.stride) {
                put(to, row * b.length + j, re + re(b, j), im + im(b, j));
            }
        }
    }

    @Override
    public void distort(double square, double cube, LaneArray x) {
        for (int i = 0; i != x.length; i += x.stride) {
            double re = re(x, i);
            double im = im(x, i);
            double squaredRe = re * re - im * im;
            double squaredIm = 2 * re * im;
            double factorRe = square + cube * re;
            double factorIm = cube * im;
            put(
                    x,
                    i,
                    re + squaredRe * factorRe - squaredIm * factorIm,
                    im + squaredRe * factorIm + squaredIm * factorRe);
        }
    }

    @Override
    public boolean allWithin(LaneArray x, double low, double high) {
        boolean within = true;
        for (int i = 0; i != x.length; i++) {
            within &= re(x, i) >= low && re(x, i) <= high;
        }
        return within;
    }

    @Override
    public void least(LaneArray x, LaneArray value, LaneArray row) {
        double least = Double.POSITIVE_INFINITY;
        int found = 0;
        for (int i = 0; i != x.length; i++) {
            if (re(x, i) < least) {
                least = re(x, i);
                found = i;
            }
        }
        put(value, 0, least, 0);
        put(row, 0, found, 0);
    }

    @Override
    public void addCompareSelect(
            LaneArray pathCosts,
            LaneArray registers,
            LaneArray branchCosts,
            LaneArray penalties,
            int firstBranch,
            LaneArray nextCosts,
            LaneArray nextRegisters) {
        long top = 1L << REGISTER_BITS;
        for (int path = 0, i = 0; path != pathCosts.length; path++) {
            long shifted = (Double.doubleToRawLongBits(re(registers, path)) * penalties.length & (top - 1)) + top;
            for (int symbol = 0; symbol != penalties.length; symbol++, i++) {
                double cost = re(pathCosts, path) + re(branchCosts, i) + re(penalties, symbol);
                int state = (firstBranch + i) & (nextCosts.length - 1);
                if (cost < re(nextCosts, state)) {
                    put(nextCosts, state, cost, 0);
                    put(nextRegisters, state, (double) (shifted + symbol), 0);
                }
            }
        }
    }

    @Override
    public void butterflies(
            LaneArray costs, LaneArray branchCosts, int[] labels, LaneArray nextCosts, LaneArray choices) {
        long even = 0;
        long odd = 0;
        for (int j = labels.length - 1; j >= 0; j--) {
            double cost = re(branchCosts, labels[j]);
            double lower = re(costs, j);
            double upper = re(costs, j + labels.length);
            even = 2 * even + (upper - cost < lower + cost ? 1 : 0);
            odd = 2 * odd + (upper + cost < lower - cost ? 1 : 0);
            put(nextCosts, 2 * j, Math.min(upper - cost, lower + cost), 0);
            put(nextCosts, 2 * j + 1, Math.min(upper + cost, lower - cost), 0);
        }
        put(choices, 0, (double) even, 0);
        put(choices, 1, (double) odd, 0);
    }

    @Override
    public void decide(DecisionRegions regions, LaneArray values, Symbols to) {
        for (int i = 0, row = 0; i != values.length; i += values.stride) {
            to.set(row++, 0, regions.modulation.decide(re(values, i), im(values, i)), regions.modulation);
        }
    }

    @Override
    public void countErrors(LaneArray decided, LaneArray sent, LaneArray bitErrors, LaneArray symbolErrors) {
        for (int i = 0; i != decided.length; i++) {
            int wrongBits = Integer.bitCount((int) re(decided, i) ^ (int) re(sent, i));
            bitErrors.data[bitErrors.start] += wrongBits;
            symbolErrors.data[symbolErrors.start] += Math.min(1, wrongBits);
        }
    }

    /** These take an offset in doubles from the array's start. */
    private static double re(LaneArray x, int offset) {
        return x.data[x.start + offset];
    }

    private static double im(LaneArray x, int offset) {
        return x.complex ? x.data[x.start + offset + 1] : 0;
    }

    private static void put(LaneArray to, int offset, double re, double im) {
        to.data[to.start + offset] = re;
        if (to.complex) {
            to.data[to.start + offset + 1] = im;
        }
    }
}
