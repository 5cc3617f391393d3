package org.eqsweep.internal.lanes;

/**
 * The back end in plain Java. It takes one lane after another, so more lanes only share the cost of the call. Each width is a class, so that
 * the JIT compiler sees it as a constant.
 */
abstract class ScalarMath implements LaneMath {
    static final boolean HAS_VECTOR_API =
            ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();

    static final class OneLane extends ScalarMath {
        @Override
        public int width() {
            return 1;
        }
    }

    static final class EightLanes extends ScalarMath {
        @Override
        public int width() {
            return 8;
        }
    }

    @Override
    public void copy(LaneArray from, LaneArray to) {
        for (int i = 0; i != from.length; i++) {
            to.data[to.start + i] = at(from, i);
        }
    }

    @Override
    public void shiftIn(LaneArray newest, LaneArray line) {
        System.arraycopy(line.data, line.start, line.data, line.start + line.stride, line.length - line.stride);
        copy(newest, line);
    }

    @Override
    public void add(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i++) {
            to.data[to.start + i] = at(a, i) + at(b, i);
        }
    }

    @Override
    public void subtract(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i++) {
            to.data[to.start + i] = at(a, i) - at(b, i);
        }
    }

    @Override
    public void multiplyParts(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i++) {
            to.data[to.start + i] = at(a, i) * at(b, i);
        }
    }

    @Override
    public void divide(LaneArray a, LaneArray b, LaneArray to) {
        for (int i = 0; i != a.length; i++) {
            to.data[to.start + i] = at(a, i) / at(b, i);
        }
    }

    @Override
    public void sqrt(LaneArray x, LaneArray to) {
        for (int i = 0; i != x.length; i++) {
            to.data[to.start + i] = Math.sqrt(at(x, i));
        }
    }

    @Override
    public void conjugate(LaneArray x, LaneArray to) {
        copy(x, to);
        for (int row = width(); x.complex && row < x.length; row += x.stride) {
            for (int i = row; i != row + width(); i++) {
                to.data[to.start + i] = -at(to, i);
            }
        }
    }

    @Override
    public void squaredModulus(LaneArray x, LaneArray to) {
        if (!x.complex) {
            multiplyParts(x, x, to);
            return;
        }
        for (int row = 0, next = to.start; row != x.length; row += x.stride) {
            for (int i = row; i != row + width(); i++) {
                to.data[next++] = at(x, i) * at(x, i) + at(x, i + width()) * at(x, i + width());
            }
        }
    }

    @Override
    public void scale(LaneArray factor, LaneArray x, LaneArray to) {
        double[] xs = x.data;
        double[] out = to.data;
        int shift = to.start - x.start;
        for (int lane = 0; lane != width(); lane++) {
            double re = at(factor, lane);
            int first = x.start + lane;
            int end = first + x.length;
            if (factor.complex) {
                double im = at(factor, lane + width());
                for (int i = first; i < end; i += 2 * width()) {
                    double xRe = xs[i];
                    double xIm = xs[i + width()];
                    out[i + shift] = re * xRe - im * xIm;
                    out[i + shift + width()] = re * xIm + im * xRe;
                }
            } else {
                for (int i = first; i < end; i += width()) {
                    out[i + shift] = re * xs[i];
                }
            }
        }
    }

    @Override
    public void addScaledConjugate(LaneArray factor, LaneArray x, LaneArray to) {
        double[] xs = x.data;
        double[] sums = to.data;
        int shift = to.start - x.start;
        for (int lane = 0; lane != width(); lane++) {
            double re = at(factor, lane);
            int first = x.start + lane;
            int end = first + x.length;
            if (x.complex) {
                double im = im(factor, lane);
                for (int i = first; i < end; i += 2 * width()) {
                    double xRe = xs[i];
                    double xIm = xs[i + width()];
                    sums[i + shift] += re * xRe + im * xIm;
                    sums[i + shift + width()] += im * xRe - re * xIm;
                }
            } else {
                for (int i = first; i < end; i += width()) {
                    sums[i + shift] += re * xs[i];
                }
            }
        }
    }

    @Override
    public void sum(LaneArray x, LaneArray to) {
        for (int part = 0; part != x.stride; part++) {
            double sum = 0;
            for (int i = part; i != part + x.length; i += x.stride) {
                sum += at(x, i);
            }
            to.data[to.start + part] = sum;
        }
    }

    @Override
    public void squaredDistance(LaneArray a, LaneArray b, LaneArray to) {
        for (int lane = 0; lane != width(); lane++) {
            double sum = 0;
            for (int i = lane; i != lane + a.length; i += a.stride) {
                double re = at(a, i) - at(b, i);
                double im = im(a, i) - im(b, i);
                sum += re * re + im * im;
            }
            put(to, lane, sum, 0);
        }
    }

    @Override
    public void dot(LaneArray start, LaneArray a, LaneArray b, LaneArray to) {
        double[] as = a.data;
        double[] bs = b.data;
        int shift = b.start - a.start;
        for (int lane = 0; lane != width(); lane++) {
            double re = at(start, lane);
            double im = im(start, lane);
            int first = a.start + lane;
            int end = first + a.length;
            if (a.complex) {
                for (int i = first; i < end; i += 2 * width()) {
                    re += as[i] * bs[i + shift] - as[i + width()] * bs[i + shift + width()];
                    im += as[i] * bs[i + shift + width()] + as[i + width()] * bs[i + shift];
                }
            } else {
                for (int i = first; i < end; i += width()) {
                    re += as[i] * bs[i + shift];
                }
            }
            put(to, lane, re, im);
        }
    }

    @Override
    public void outerSum(LaneArray a, LaneArray b, LaneArray to) {
        for (int row = a.rows() - 1; row >= 0; row--) {
            for (int lane = 0; lane != width(); lane++) {
                double re = a.re(row, lane);
                double im = a.im(row, lane);
                for (int j = lane; j != lane + b.length; j += b.stride) {
                    put(to, row * b.length + j, re + at(b, j), im + im(b, j));
                }
            }
        }
    }

    @Override
    public void distort(double square, double cube, LaneArray x) {
        for (int row = 0; row != x.length; row += x.stride) {
            for (int i = row; i != row + width(); i++) {
                double re = at(x, i);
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
    }

    @Override
    public boolean allWithin(LaneArray x, double low, double high) {
        boolean within = true;
        for (int i = 0; i != x.length; i++) {
            within &= at(x, i) >= low && at(x, i) <= high;
        }
        return within;
    }

    @Override
    public void least(LaneArray x, LaneArray value, LaneArray row) {
        for (int lane = 0; lane != width(); lane++) {
            double least = Double.POSITIVE_INFINITY;
            int found = 0;
            for (int i = lane, number = 0; i != lane + x.length; i += width(), number++) {
                if (at(x, i) < least) {
                    least = at(x, i);
                    found = number;
                }
            }
            put(value, lane, least, 0);
            put(row, lane, found, 0);
        }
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
        int symbols = penalties.length / width();
        for (int path = 0; path != pathCosts.length; path++) {
            int lane = path & (width() - 1);
            long shifted = (Double.doubleToRawLongBits(at(registers, path)) * symbols & (top - 1)) + top;
            for (int symbol = 0, i = (path - lane) * symbols + lane; symbol != symbols; symbol++, i += width()) {
                double cost = at(pathCosts, path) + at(branchCosts, i) + at(penalties, symbol * width() + lane);
                int state = (firstBranch * width() + i) & (nextCosts.length - 1);
                if (cost < at(nextCosts, state)) {
                    nextCosts.data[nextCosts.start + state] = cost;
                    nextRegisters.data[nextRegisters.start + state] = (double) (shifted + symbol);
                }
            }
        }
    }

    @Override
    public void butterflies(
            LaneArray costs, LaneArray branchCosts, int[] labels, LaneArray nextCosts, LaneArray choices) {
        for (int lane = 0; lane != width(); lane++) {
            long even = 0;
            long odd = 0;
            for (int j = labels.length - 1; j >= 0; j--) {
                double cost = at(branchCosts, labels[j] * width() + lane);
                double lower = at(costs, j * width() + lane);
                double upper = at(costs, (j + labels.length) * width() + lane);
                even = 2 * even + (upper - cost < lower + cost ? 1 : 0);
                odd = 2 * odd + (upper + cost < lower - cost ? 1 : 0);
                put(nextCosts, 2 * j * width() + lane, Math.min(upper - cost, lower + cost), 0);
                put(nextCosts, (2 * j + 1) * width() + lane, Math.min(upper + cost, lower - cost), 0);
            }
            put(choices, lane, (double) even, 0);
            put(choices, width() + lane, (double) odd, 0);
        }
    }

    @Override
    public void decide(DecisionRegions regions, LaneArray values, Symbols to) {
        for (int i = 0, row = 0; i != values.length; i += values.stride, row++) {
            for (int lane = 0; lane != width(); lane++) {
                to.set(
                        row,
                        lane,
                        regions.modulation.decide(at(values, i + lane), im(values, i + lane)),
                        regions.modulation);
            }
        }
    }

    @Override
    public void countErrors(LaneArray decided, LaneArray sent, LaneArray bitErrors, LaneArray symbolErrors) {
        for (int lane = 0; lane != width(); lane++) {
            int bits = 0;
            int symbols = 0;
            for (int i = lane; i != lane + decided.length; i += width()) {
                int wrongBits = Integer.bitCount((int) at(decided, i) ^ (int) at(sent, i));
                bits += wrongBits;
                symbols += Math.min(1, wrongBits);
            }
            bitErrors.data[bitErrors.start + lane] += bits;
            symbolErrors.data[symbolErrors.start + lane] += symbols;
        }
    }

    /** These take an offset in doubles from the array's start. */
    private static double at(LaneArray x, int offset) {
        return x.data[x.start + offset];
    }

    private double im(LaneArray x, int offset) {
        return x.complex ? at(x, offset + width()) : 0;
    }

    private void put(LaneArray to, int offset, double re, double im) {
        to.data[to.start + offset] = re;
        if (to.complex) {
            to.data[to.start + offset + width()] = im;
        }
    }
}
