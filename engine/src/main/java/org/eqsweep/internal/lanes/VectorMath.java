package org.eqsweep.internal.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GE;
import static jdk.incubator.vector.VectorOperators.GT;
import static jdk.incubator.vector.VectorOperators.LE;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.LT;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.eqsweep.internal.lanes.VectorRows.SPECIES;
import static org.eqsweep.internal.lanes.VectorRows.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorMask;
import org.eqsweep.api.Modulation;

/** The Vector API back end: its arithmetic, and here the operations that compare and select. */
final class VectorMath extends VectorArithmetic {
    private static final VectorMath INSTANCE = new VectorMath();

    /** Adding this to a small whole number leaves the number in the low bits of the double. */
    private static final double TO_BITS = (double) (1L << REGISTER_BITS);

    private VectorMath() {}

    /** Gives the interface's type, so that a JVM without the Vector API never loads this class. */
    static LaneMath instance() {
        return INSTANCE;
    }

    @Override
    public boolean allWithin(LaneArray x, double low, double high) {
        for (int at = x.start, end = at + x.length; at != end; at += WIDTH) {
            DoubleVector value = fromArray(SPECIES, x.data, at);
            if (!value.compare(GE, broadcast(SPECIES, low))
                    .and(value.compare(LE, broadcast(SPECIES, high)))
                    .allTrue()) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void least(LaneArray x, LaneArray value, LaneArray row) {
        DoubleVector least = broadcast(SPECIES, Double.POSITIVE_INFINITY);
        DoubleVector found = DoubleVector.zero(SPECIES);
        double number = 0;
        for (int at = x.start, end = at + x.length; at != end; at += WIDTH) {
            DoubleVector next = fromArray(SPECIES, x.data, at);
            VectorMask<Double> less = next.compare(LT, least);
            least = least.blend(next, less);
            found = found.blend(broadcast(SPECIES, number++), less);
        }
        least.intoArray(value.data, value.start);
        found.intoArray(row.data, row.start);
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
        int bits = Integer.numberOfTrailingZeros(penalties.length / WIDTH);
        DoubleVector one = broadcast(SPECIES, 1);
        for (int path = 0, i = 0; path != pathCosts.length; path += WIDTH) {
            DoubleVector pathCost = fromArray(SPECIES, pathCosts.data, pathCosts.start + path);
            DoubleVector register = fromArray(SPECIES, registers.data, registers.start + path)
                    .reinterpretAsLongs()
                    .lanewise(LSHL, bits)
                    .and((1L << REGISTER_BITS) - 1)
                    .or(Double.doubleToRawLongBits(TO_BITS))
                    .reinterpretAsDoubles();
            for (int symbol = 0; symbol != penalties.length; symbol += WIDTH, i += WIDTH) {
                DoubleVector cost = pathCost.add(fromArray(SPECIES, branchCosts.data, branchCosts.start + i))
                        .add(fromArray(SPECIES, penalties.data, penalties.start + symbol));
                int state = (firstBranch * WIDTH + i) & (nextCosts.length - 1);
                DoubleVector best = fromArray(SPECIES, nextCosts.data, nextCosts.start + state);
                VectorMask<Double> better = cost.compare(LT, best);
                best.blend(cost, better).intoArray(nextCosts.data, nextCosts.start + state);
                fromArray(SPECIES, nextRegisters.data, nextRegisters.start + state)
                        .blend(register, better)
                        .intoArray(nextRegisters.data, nextRegisters.start + state);
                register = register.add(one);
            }
        }
    }

    @Override
    public void butterflies(
            LaneArray costs, LaneArray branchCosts, int[] labels, LaneArray nextCosts, LaneArray choices) {
        DoubleVector zero = DoubleVector.zero(SPECIES);
        DoubleVector one = broadcast(SPECIES, 1);
        DoubleVector even = zero;
        DoubleVector odd = zero;
        for (int j = labels.length - 1; j != -1; j--) {
            DoubleVector cost = fromArray(SPECIES, branchCosts.data, branchCosts.start + labels[j] * WIDTH);
            DoubleVector lower = fromArray(SPECIES, costs.data, costs.start + j * WIDTH);
            DoubleVector upper = fromArray(SPECIES, costs.data, costs.start + (j + labels.length) * WIDTH);
            DoubleVector stay = lower.add(cost);
            DoubleVector cross = upper.sub(cost);
            VectorMask<Double> better = cross.compare(LT, stay);
            stay.blend(cross, better).intoArray(nextCosts.data, nextCosts.start + 2 * j * WIDTH);
            even = even.add(even).add(zero.blend(one, better));
            stay = lower.sub(cost);
            cross = upper.add(cost);
            better = cross.compare(LT, stay);
            stay.blend(cross, better).intoArray(nextCosts.data, nextCosts.start + (2 * j + 1) * WIDTH);
            odd = odd.add(odd).add(zero.blend(one, better));
        }
        even.intoArray(choices.data, choices.start);
        odd.intoArray(choices.data, choices.start + WIDTH);
    }

    @Override
    public void decide(DecisionRegions regions, LaneArray values, Symbols to) {
        LaneArray indices = to.indices();
        LaneArray points = to.points();
        for (int i = 0, index = indices.start; i != values.length; i += values.stride, index += WIDTH) {
            if (!regions.separable) {
                project(regions, values.data, values.start + i, points.data, points.start + i, indices.data, index);
                continue;
            }
            DoubleVector.zero(SPECIES).intoArray(indices.data, index);
            for (int axis = i, end = i + (regions.modulation.isComplex() ? 2 : 1) * WIDTH; axis != end; axis += WIDTH) {
                slice(regions, values.data, values.start + axis, points.data, points.start + axis, indices.data, index);
            }
        }
    }

    /** Finds the nearest level on one axis, and appends its bits to the index. NaN gives the lowest. */
    private static void slice(
            DecisionRegions regions,
            double[] values,
            int at,
            double[] points,
            int pointAt,
            double[] indices,
            int indexAt) {
        DoubleVector value = fromArray(SPECIES, values, at);
        DoubleVector level = broadcast(SPECIES, regions.levels[0]);
        DoubleVector code = DoubleVector.zero(SPECIES);
        for (int i = 1; i != regions.levels.length; i++) {
            VectorMask<Double> above = value.compare(GE, broadcast(SPECIES, regions.thresholds[i]));
            level = level.blend(broadcast(SPECIES, regions.levels[i]), above);
            code = code.blend(broadcast(SPECIES, regions.codes[i]), above);
        }
        level.intoArray(points, pointAt);
        fromArray(SPECIES, indices, indexAt)
                .mul(broadcast(SPECIES, (double) regions.levels.length))
                .add(code)
                .intoArray(indices, indexAt);
    }

    /** Finds the point on which a complex value has the greatest projection, less half the point's energy. */
    private static void project(
            DecisionRegions regions,
            double[] values,
            int at,
            double[] points,
            int pointAt,
            double[] indices,
            int indexAt) {
        Modulation modulation = regions.modulation;
        DoubleVector best = broadcast(SPECIES, Double.NEGATIVE_INFINITY);
        DoubleVector index = DoubleVector.zero(SPECIES);
        DoubleVector bestRe = broadcast(SPECIES, modulation.re(0));
        DoubleVector bestIm = broadcast(SPECIES, modulation.im(0));
        for (int symbol = 0; symbol != modulation.size(); symbol++) {
            DoubleVector re = broadcast(SPECIES, modulation.re(symbol));
            DoubleVector im = broadcast(SPECIES, modulation.im(symbol));
            DoubleVector projection = fromArray(SPECIES, values, at)
                    .mul(re)
                    .add(fromArray(SPECIES, values, at + WIDTH).mul(im))
                    .sub(broadcast(SPECIES, regions.halfEnergies[symbol]));
            VectorMask<Double> better = projection.compare(GT, best);
            best = best.blend(projection, better);
            index = index.blend(broadcast(SPECIES, (double) symbol), better);
            bestRe = bestRe.blend(re, better);
            bestIm = bestIm.blend(im, better);
        }
        index.intoArray(indices, indexAt);
        bestRe.intoArray(points, pointAt);
        bestIm.intoArray(points, pointAt + WIDTH);
    }

    /** JDK 17 has no vector bit count, so the bits of the low byte are summed in pairs, then fours, then all eight. */
    @Override
    public void countErrors(LaneArray decided, LaneArray sent, LaneArray bitErrors, LaneArray symbolErrors) {
        DoubleVector toBits = broadcast(SPECIES, TO_BITS);
        DoubleVector bits = fromArray(SPECIES, bitErrors.data, bitErrors.start);
        DoubleVector symbols = fromArray(SPECIES, symbolErrors.data, symbolErrors.start);
        for (int i = 0; i != decided.length; i += WIDTH) {
            LongVector wrong = fromArray(SPECIES, decided.data, decided.start + i)
                    .add(toBits)
                    .reinterpretAsLongs()
                    .lanewise(
                            XOR,
                            fromArray(SPECIES, sent.data, sent.start + i)
                                    .add(toBits)
                                    .reinterpretAsLongs());
            LongVector pairs = wrong.sub(wrong.lanewise(LSHR, 1).and(0x55));
            LongVector fours = pairs.and(0x33).add(pairs.lanewise(LSHR, 2).and(0x33));
            DoubleVector count = fours.add(fours.lanewise(LSHR, 4))
                    .and(0x0f)
                    .add(toBits.reinterpretAsLongs())
                    .reinterpretAsDoubles()
                    .sub(toBits);
            bits = bits.add(count);
            symbols = symbols.add(count.blend(broadcast(SPECIES, 1), count.compare(GT, broadcast(SPECIES, 1))));
        }
        bits.intoArray(bitErrors.data, bitErrors.start);
        symbols.intoArray(symbolErrors.data, symbolErrors.start);
    }
}
